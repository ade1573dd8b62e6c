import { gzipSync } from 'node:zlib';
import { build, type Rolldown } from 'vite';
import { alias } from '../../scripts/project.js';
import { benchPath } from './paths.js';

/** The pages in `bench/size/`, with the most kB that each may download. */
export const SIZE_LIMITS = { sprite: 175, character: 215, rigid: 215 };

export interface BundleSize {
  /** The gzipped kB that the page downloads to start. */
  loaded: number;
  /** The same with every chunk that a dynamic import could fetch. */
  emitted: number;
  /** The modules in what it downloads, with their sizes before minifying. */
  modules: Map<string, number>;
}

/** Builds one of the pages with Vite's defaults and weighs it. */
export async function weighPage(page: string): Promise<BundleSize> {
  const result = (await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    resolve: { alias },
    define: { 'process.env.NODE_ENV': '"production"' },
    build: { write: false, rolldownOptions: { input: benchPath('size', `${page}.ts`) } },
  })) as Rolldown.RolldownOutput;
  const chunks = result.output.filter((file) => file.type === 'chunk');
  const loaded = new Set(chunks.filter((chunk) => chunk.isEntry));
  for (const { imports } of loaded) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) loaded.add(chunk);
  }
  const weigh = (some: Iterable<Rolldown.OutputChunk>): number =>
    [...some].reduce((sum, chunk) => sum + gzipSync(chunk.code).length, 0) / 1000;
  const modules = [...loaded].flatMap((chunk) =>
    Object.entries(chunk.modules).map(([id, module]) => [id, module.renderedLength] as const),
  );
  return {
    loaded: weigh(loaded),
    emitted: weigh(chunks),
    modules: new Map(modules.filter(([, length]) => length > 0)),
  };
}
