import path from "node:path";
import { Project, ts } from "ts-morph";
import { ancestors, displayPath, isWithin } from "../../core/paths.ts";
import type { Index, Spot } from "../extension.ts";

/** The files that one tsconfig governs, with their types. */
export interface Unit {
  program: ts.Program;
  checker: ts.TypeChecker;
  sources: ts.SourceFile[];
  fileOf(source: ts.SourceFile): string;
  /** False for a dependency's or the standard library's file. */
  isOwn(source: ts.SourceFile): boolean;
  spotAt(node: ts.Node, message: string): Spot;
}

/** Lenient about how modules are found, as a bundler is. */
const WITHOUT_TSCONFIG: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.Preserve,
  strict: true,
  types: ["*"],
};
const ALWAYS: ts.CompilerOptions = { allowJs: true, checkJs: true, noEmit: true, noCheck: false, skipLibCheck: true };

/** Yields one at a time, so that a monorepo's programs are not all in memory together. */
export function* unitsOf(index: Index): Generator<Unit> {
  const { root } = index.project;
  const configOf = configFinder(root);
  const groups = new Map<ts.ParsedCommandLine | undefined, string[]>();
  for (const file of index.files().filter((name) => /\.[cm]?[jt]sx?$/.test(name))) {
    const config = configOf(path.join(root, file));
    if (!groups.get(config)?.push(file)) groups.set(config, [file]);
  }
  for (const [config, files] of groups) yield load(index, files, config);
}

function load(index: Index, files: string[], config: ts.ParsedCommandLine | undefined): Unit {
  const { root } = index.project;
  const project = new Project({ compilerOptions: { ...(config?.options ?? WITHOUT_TSCONFIG), ...ALWAYS } });
  const names = files.map((file) =>
    project.createSourceFile(path.join(root, file), index.read(file) ?? "", { overwrite: true }).getFilePath(),
  );
  // Generated and ignored files declare and import things too.
  for (const name of config?.fileNames ?? []) project.addSourceFileAtPathIfExists(name);
  const program = project.getProgram().compilerObject;
  const fileOf = ({ fileName }: ts.SourceFile): string => displayPath(root, path.resolve(fileName));
  return {
    program,
    checker: program.getTypeChecker(),
    sources: names.flatMap((name) => program.getSourceFile(name) ?? []),
    fileOf,
    isOwn: ({ fileName }) => isWithin(root, fileName) && !fileName.includes("/node_modules/"),
    spotAt(node, message) {
      const source = node.getSourceFile();
      const { line, character } = source.getLineAndCharacterOfPosition(node.getStart());
      return { file: fileOf(source), line: line + 1, column: character + 1, key: message, message };
    },
  };
}

/** Finds the nearest config that includes a file, itself or by a reference, or else just the nearest. */
function configFinder(root: string): (file: string) => ts.ParsedCommandLine | undefined {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
  const parsed = new Map<string, ts.ParsedCommandLine | undefined>();
  const read = (name: string): ts.ParsedCommandLine[] => {
    if (!parsed.has(name)) parsed.set(name, ts.getParsedCommandLineOfConfigFile(name, undefined, host));
    const config = parsed.get(name);
    return config ? [config] : [];
  };
  return (file) => {
    const configs = [...ancestors(path.dirname(file))]
      .filter((folder) => isWithin(root, folder))
      .flatMap((folder) => ["tsconfig.json", "jsconfig.json"].flatMap((name) => read(path.join(folder, name))))
      .flatMap((config) => [
        config,
        ...(config.projectReferences ?? []).map(ts.resolveProjectReferencePath).flatMap(read),
      ]);
    const name = file.split(path.sep).join("/");
    return configs.find(({ fileNames }) => fileNames.includes(name)) ?? configs[0];
  };
}

export function forEachNode(node: ts.Node, visit: (node: ts.Node) => void): void {
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    visit(next);
    next.forEachChild((child) => void pending.push(child));
  }
}

/** The file that an import's string leads to. */
export function moduleAt(checker: ts.TypeChecker, specifier: ts.Node): ts.SourceFile | undefined {
  return checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
}
