import Slugger from 'github-slugger';
import MarkdownIt from 'markdown-it';

export interface Sample {
  /** The line of the page that holds the block's opening fence. */
  line: number;
  /** The name in its first-line comment, or one made from its line. */
  file: string;
  code: string;
  runsIn: 'node' | 'vitest' | 'browser';
}

const markdown = new MarkdownIt({ html: true });
const FILE_COMMENT = /^\/\/ ((?:[\w-]+\/)*[\w.-]+\.ts)\b/;
const BROWSER_ONLY = /^(espalier\/(browser|inspector|dev)|pixi\.js)/;

/** A page's TypeScript blocks, in order. */
export function samplesOf(text: string): Sample[] {
  const samples: Sample[] = [];
  for (const { type, info, content: code, map } of markdown.parse(text, {})) {
    if (type !== 'fence' || !/^(ts|typescript)\b/.test(info.trim())) continue;
    const line = map![0] + 1;
    const file = FILE_COMMENT.exec(code)?.[1] ?? `line-${line}.ts`;
    if (samples.some((sample) => sample.file === file)) {
      throw new Error(`Line ${line} names a second block ${file}. Give each block of a page its own name.`);
    }
    // Type-only imports load nothing.
    const imports = [...code.replace(/^import type [^;]*;/gm, '').matchAll(/(?:from |import[ (])['"]([^'"]+)/g)].map(
      (match) => match[1],
    );
    const needsBrowser = (specifier: string): boolean =>
      BROWSER_ONLY.test(specifier) ||
      samples.some(
        (earlier) =>
          earlier.runsIn === 'browser' && specifier.startsWith('.') && stem(specifier) === stem(earlier.file),
      );
    const runsIn = imports.includes('vitest') ? 'vitest' : imports.some(needsBrowser) ? 'browser' : 'node';
    samples.push({ line, file, code, runsIn });
  }
  return samples;
}

function stem(path: string): string {
  return path.replace(/^.*\/|\.[jt]s$/g, '');
}

/** Where a page's links and images point, apart from those to other sites. */
export function relativeLinksOf(text: string): string[] {
  return markdown
    .parse(text, {})
    .flatMap((token) => token.children ?? [token])
    .flatMap((token) =>
      token.type.startsWith('html')
        ? [...token.content.matchAll(/\b(?:href|src)="([^"]+)"/g)].map((match) => match[1])
        : ((token.attrGet('href') ?? token.attrGet('src'))?.toString() ?? []),
    )
    .filter((link) => !/^([a-z][a-z\d+.-]*:|\/\/)/i.test(link))
    .map(decodeURIComponent);
}

/** The anchors that GitHub gives a page's headings. */
export function anchorsOf(text: string): string[] {
  const slugger = new Slugger();
  return markdown
    .parse(text, {})
    .filter((_, index, tokens) => tokens[index - 1]?.type === 'heading_open')
    .map((heading) => slugger.slug(heading.children!.map((part) => part.content).join('')));
}
