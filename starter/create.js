#!/usr/bin/env node
// Copies the starter project into a new folder, with this copy of the engine packed inside it.
import { execSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const engine = fileURLToPath(new URL('..', import.meta.url));
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const writeJson = (path, value) => writeFileSync(path, `${JSON.stringify(value, null, 2)}\n`);

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Packs a copy that has no build step, since an installed engine has no source to build from. */
function packEngine(staging) {
  const { scripts, devDependencies, ...manifest } = readJson(join(engine, 'package.json'));
  for (const name of [...manifest.files, 'LICENSE', 'README.md']) {
    cpSync(join(engine, name), join(staging, name), { recursive: true });
  }
  writeJson(join(staging, 'package.json'), manifest);
  execSync('npm pack', { cwd: staging, stdio: 'pipe' });
  return `${manifest.name}-${manifest.version}.tgz`;
}

const [folder, ...extra] = process.argv.slice(2);
if (folder === undefined || folder.startsWith('-') || extra.length > 0)
  fail('Name one folder for the new game, such as: my-game');
// `npm run` moves to the package's root, and says in INIT_CWD where it was typed.
const target = resolve(process.env.INIT_CWD ?? '.', folder);
if (existsSync(target) && (!statSync(target).isDirectory() || readdirSync(target).length > 0)) {
  fail(`${target} is already in use. Choose a new or empty folder.`);
}

const staging = mkdtempSync(join(tmpdir(), 'espalier-'));
try {
  const tarball = packEngine(staging);
  cpSync(join(engine, 'starter/template'), target, { recursive: true });
  // npm leaves files named .gitignore out of a package.
  renameSync(join(target, 'gitignore'), join(target, '.gitignore'));
  mkdirSync(join(target, 'vendor'));
  cpSync(join(staging, tarball), join(target, 'vendor', tarball));
  const manifest = readJson(join(target, 'package.json'));
  manifest.name =
    basename(target)
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '') || manifest.name;
  manifest.dependencies.espalier = `file:vendor/${tarball}`;
  writeJson(join(target, 'package.json'), manifest);
} finally {
  rmSync(staging, { recursive: true, force: true });
}
console.log(`Created ${target}. In that folder, run:\n\n  npm install\n  npm start\n  npm test`);
