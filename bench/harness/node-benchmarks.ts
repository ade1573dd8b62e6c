import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { alias } from '../../scripts/project.js';
import { benchPath } from './paths.js';

export function listNodeBenchmarks(): string[] {
  return readdirSync(benchPath('node')).flatMap((file) => (file.endsWith('.ts') ? [file.slice(0, -3)] : []));
}

/** Bundles one first, because running it module by module would put a getter before every import. */
export async function runNodeBenchmark(name: string, profile: boolean): Promise<void> {
  const outDir = benchPath('out/node', name);
  await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    resolve: { alias },
    build: { ssr: benchPath('node', `${name}.ts`), outDir, emptyOutDir: true, target: 'node20' },
  });
  const flags = [
    '--expose-gc',
    '--min-semi-space-size=16',
    ...(profile ? ['--cpu-prof', `--cpu-prof-dir=${outDir}`] : []),
  ];
  const { status } = spawnSync(process.execPath, [...flags, join(outDir, `${name}.js`)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
