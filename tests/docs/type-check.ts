import ts from 'typescript';
import { filesUnder, root } from '../../scripts/project.js';

const { config } = ts.readConfigFile(`${root}/tsconfig.json`, ts.sys.readFile);
const options: ts.CompilerOptions = {
  ...ts.parseJsonConfigFileContent(config, ts.sys, root).options,
  incremental: false,
  moduleDetection: ts.ModuleDetectionKind.Force,
};
const ambient = filesUnder('src', /\.d\.ts$/).map((path) => `${root}/${path}`);

// Each page is its own program, so that its declarations cannot help another, but the engine is parsed only once.
const host = ts.createCompilerHost(options);
const parse = host.getSourceFile.bind(host);
const parsed = new Map<string, ts.SourceFile | undefined>();
host.getSourceFile = (name, ...rest) => {
  if (!parsed.has(name)) parsed.set(name, parse(name, ...rest));
  return parsed.get(name);
};

/** The type errors in these files, checked against the engine's source. Lines count from 1. */
export function typeErrors(files: string[]): { file: string; line: number; message: string }[] {
  const program = ts.createProgram([...files, ...ambient], options, host);
  return files.flatMap((file) => {
    const source = program.getSourceFile(file)!;
    const found = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    const at = (position = 0): number => source.getLineAndCharacterOfPosition(position).line + 1;
    return [
      ...found.map(({ start, messageText }) => ({
        file,
        line: at(start),
        message: ts.flattenDiagnosticMessageText(messageText, '\n'),
      })),
      // The source has these members, but the published declarations do not.
      ...[...source.text.matchAll(/\.(\$\w+)/g)].map((match) => ({
        file,
        line: at(match.index),
        message: `${match[1]} is internal.`,
      })),
    ];
  });
}
