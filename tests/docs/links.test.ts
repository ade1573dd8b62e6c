import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/project.js';
import { anchorsOf, relativeLinksOf } from './markdown.js';
import { pages, readPage } from './pages.js';

function isBroken(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? posix.join(path.startsWith('/') ? '.' : posix.dirname(page), path) : page;
  if (target.startsWith('..') || !existsSync(join(root, target))) return true;
  return Boolean(anchor) && target.endsWith('.md') && !anchorsOf(readPage(target)).includes(anchor);
}

test.for(pages)('the links of %s lead somewhere', (page) => {
  expect(relativeLinksOf(readPage(page)).filter((link) => isBroken(page, link))).toEqual([]);
});

test('a missing file or heading is noticed', () => {
  const text =
    '[a](../LICENSE) [b](../CONTRIBUTING.md#tests) [c](https://example.com) `[d](code.md)`\n\n![e](no.png) [f](../CONTRIBUTING.md#no)';
  expect(relativeLinksOf(text).filter((link) => isBroken('docs/page.md', link))).toEqual([
    'no.png',
    '../CONTRIBUTING.md#no',
  ]);
});
