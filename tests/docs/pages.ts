import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { filesUnder, root } from '../../scripts/project.js';

const all = ['README.md', 'CONTRIBUTING.md', ...filesUnder('docs', /\.md$/)].filter((page) =>
  existsSync(join(root, page)),
);
const only = process.env.DOCS_PAGE;

/** The pages to check, as paths from the root: all of them, or the one that DOCS_PAGE names. */
export const pages = only ? all.filter((page) => posix.basename(page, '.md') === posix.basename(only, '.md')) : all;
if (pages.length === 0) throw new Error(`DOCS_PAGE is "${only}", which is none of: ${all.join(', ')}.`);

export function readPage(page: string): string {
  return readFileSync(join(root, page), 'utf8');
}
