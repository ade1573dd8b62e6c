// Runs a TypeScript script, which Node 20 cannot do alone: node scripts/run.js scripts/name.ts [arguments]
import { resolve } from 'node:path';
import { runnerImport } from 'vite';

const [script] = process.argv.splice(2, 1);
await runnerImport(resolve(script));
