import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true });

/**
 * Each entry of a built package as text: every declaration that it exports, then those that its types lead to.
 * Comments, import paths and file names are left out, so that only a change that users can see changes it.
 */
export function reportApi(packageFolder: string): Map<string, string> {
  const { exports } = JSON.parse(readFileSync(join(packageFolder, 'package.json'), 'utf8')) as {
    exports: Record<string, { types?: string }>;
  };
  const entries = Object.entries(exports).flatMap(([path, { types }]) =>
    types ? [{ name: path.slice(2) || 'espalier', file: join(packageFolder, types) }] : [],
  );
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const resolve = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exportsOf = (file: string): ts.Symbol[] =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
  const ours = program.getSourceFile(entries[0].file)!.fileName.replace(/dist\/src\/index\.d\.ts$/, 'dist/');
  const statementsOf = (symbol: ts.Symbol): ts.Node[] =>
    (symbol.declarations ?? [])
      .map((declaration) => (ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration))
      .filter(
        (node) =>
          node.parent &&
          (ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent)) &&
          node.getSourceFile().fileName.startsWith(ours),
      );

  const known = new Set(entries.flatMap(({ file }) => exportsOf(file).map(resolve)));
  const printed = new Set<ts.Symbol>();
  const report = new Map<string, string>();
  for (const { name, file } of entries) {
    const reached: ts.Symbol[] = [];
    const follow = (node: ts.Node): void => {
      const found = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
      const symbol = found && resolve(found);
      if (symbol && !known.has(symbol) && statementsOf(symbol).length > 0) {
        known.add(symbol);
        reached.push(symbol);
        statementsOf(symbol).forEach(follow);
      }
      node.forEachChild(follow);
    };
    const print = (symbol: ts.Symbol): string => {
      if (printed.has(symbol)) return '// As above, or in an earlier entry.';
      printed.add(symbol);
      statementsOf(symbol).forEach(follow);
      return statementsOf(symbol).map(printStatement).join('\n');
    };
    const exported = exportsOf(file)
      .sort(byName)
      .map((symbol) => `// export ${isTypeOnly(symbol) ? 'type ' : ''}${symbol.name}\n${print(resolve(symbol))}`);
    const rest = reached.sort(byName).map((symbol) => `// not exported: ${symbol.name}\n${print(symbol)}`);
    report.set(name, `${[...exported, ...rest].join('\n\n')}\n`);
  }
  return report;
}

function byName(a: ts.Symbol, b: ts.Symbol): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

function isTypeOnly(symbol: ts.Symbol): boolean {
  return symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration) ?? false;
}

function printStatement(node: ts.Node): string {
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\(["'][^"']*["']\)\./g, '')
    .replace(/^ *#private;\n/gm, '');
}
