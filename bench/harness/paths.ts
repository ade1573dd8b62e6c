import { resolve } from 'node:path';

/** A path inside `bench/`. npm runs scripts from the package's root. */
export function benchPath(...parts: string[]): string {
  return resolve('bench', ...parts);
}
