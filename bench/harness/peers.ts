import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { benchPath } from './paths.js';

/** Installs the other engines into `bench/`, the first time. */
export function installPeers(): void {
  if (!existsSync(benchPath('node_modules/phaser'))) execSync('npm ci', { cwd: benchPath(), stdio: 'inherit' });
}
