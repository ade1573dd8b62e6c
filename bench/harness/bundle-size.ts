import { gzipSync } from 'node:zlib';
import { build, type Alias, type Rolldown } from 'vite';

/** Our pages in `bench/size/`, with the most gzipped kB that the build of each may emit. */
export const SIZE_LIMITS = { sprite: 175, character: 215, rigid: 215 };

export interface BundleSize {
  /** The gzipped kB of all its JavaScript files, with those that only a dynamic import fetches. */
  emitted: number;
  /** The gzipped kB of each file, by its path in the build. */
  files: Map<string, number>;
  /** The modules that have code in any of the files. */
  modules: string[];
}

/** Builds a page of `bench/size/`, or of a copy of that folder, into `outDir` with Vite's defaults, and weighs it. */
export async function weighPage(root: string, page: string, outDir: string, alias: Alias[] = []): Promise<BundleSize> {
  const choosePage = (html: string): string => html.replace('sprite.ts', `${page}.ts`);
  const { output } = (await build({
    root,
    configFile: false,
    logLevel: 'error',
    resolve: { alias },
    // A test runner sets another.
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [{ name: 'choose-page', transformIndexHtml: { order: 'pre', handler: choosePage } }],
    build: { outDir, emptyOutDir: true },
  })) as Rolldown.RolldownOutput;
  const chunks = output.filter((file) => file.type === 'chunk');
  const files = new Map(chunks.map(({ fileName, code }) => [fileName, gzipSync(code).length / 1000]));
  return {
    emitted: [...files.values()].reduce((sum, size) => sum + size),
    files,
    modules: chunks.flatMap(({ modules }) => Object.keys(modules).filter((id) => modules[id].renderedLength > 0)),
  };
}
