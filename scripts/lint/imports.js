import { readFileSync, statSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import ts from 'typescript';

/** The linted file's path from the project's root, with forward slashes. */
function pathOf(context) {
  return relative(context.cwd, context.filename).replaceAll(sep, '/');
}

/**
 * Each import and re-export of a file: its `specifier`, its `start` in the text, the `target` path when it is relative,
 * and whether it is `eager`, which means that it loads the other module before this one runs.
 */
export function importsOf(path, text) {
  const source = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  const found = [];
  const add = (literal, eager) => {
    if (!literal || !ts.isStringLiteralLike(literal)) return;
    const specifier = literal.text;
    const from = specifier.startsWith('/') ? '.' : posix.dirname(path);
    const target = /^[./]/.test(specifier) ? posix.join(from, specifier).replace(/\.js$/, '.ts') : undefined;
    found.push({ specifier, target, eager, start: literal.getStart(source) });
  };
  const visit = (node) => {
    if (ts.isImportDeclaration(node)) add(node.moduleSpecifier, !node.importClause?.isTypeOnly);
    else if (ts.isExportDeclaration(node)) add(node.moduleSpecifier, !node.isTypeOnly);
    else if (ts.isImportTypeNode(node)) add(node.argument.literal, false);
    else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
      add(node.arguments[0], false);
    ts.forEachChild(node, visit);
  };
  visit(source);
  return found;
}

const parsed = new Map();

/** The project's files that a file on disk loads before it runs. */
export function eagerTargets(root, path) {
  const file = join(root, path);
  const changed = path.endsWith('.ts') ? statSync(file, { throwIfNoEntry: false })?.mtimeMs : undefined;
  if (changed === undefined) return [];
  if (parsed.get(file)?.changed !== changed) {
    const imports = importsOf(path, readFileSync(file, 'utf8'));
    parsed.set(file, { changed, targets: imports.flatMap(({ eager, target }) => (eager && target ? [target] : [])) });
  }
  return parsed.get(file).targets;
}

/** Makes an ESLint rule that reports each import for which `problemOf(path, import, root)` gives a message. */
export function importRule(problemOf) {
  return {
    meta: { type: 'problem', schema: [] },
    create: (context) => ({
      Program() {
        const path = pathOf(context);
        for (const imported of importsOf(path, context.sourceCode.text)) {
          const message = problemOf(path, imported, context.cwd);
          if (message) context.report({ loc: context.sourceCode.getLocFromIndex(imported.start), message });
        }
      },
    }),
  };
}
