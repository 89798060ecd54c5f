import { Project, ts } from "ts-morph";
import { linksIn } from "./modules.ts";
import type { Retyping } from "./signatures.ts";
import type { Version } from "./versions.ts";

export interface Question extends Retyping {
  file: string;
  generics: string[];
}

/** Bounds the time. A type from a file beyond these is unknown, and an unknown type fits anything. */
const MOST_IMPORTED = 60;

/**
 * Which changed types no longer fit. Both spellings are read in the new file, so that a name means one type on both
 * sides: two copies of an enum or a class would never be assignable, and a changed one has a finding of its own.
 */
export function misfits(questions: Question[], now: Version): Set<Question> {
  const project = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: {
      strict: true,
      lib: ["lib.es2020.d.ts"],
      types: [],
      jsx: ts.JsxEmit.Preserve,
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    },
  });
  const files = new Set(questions.map(({ file }) => file));
  const most = files.size + MOST_IMPORTED;
  const words = new Set(questions.flatMap(({ was, is }) => `${was} ${is}`.split(/[^\w$]+/)));
  for (const file of files) {
    const probes = questions.map((question, at) => (question.file === file ? probe(question, at) : ""));
    project.createSourceFile(`/${file}`, `${now.read(file)}\n${probes.join("")}`);
    for (const link of linksIn(now, file))
      if (files.size < most && (link.as === "*" || words.has(link.as))) files.add(link.file);
  }
  const program = project.getProgram().compilerObject;
  const checker = program.getTypeChecker();
  const fits = ({ file, flow }: Question, at: number): boolean => {
    const statements = program.getSourceFile(`/${file}`)?.statements.filter(ts.isFunctionDeclaration);
    const declaration = statements?.find(({ name }) => name?.text === `__probe${at}`);
    const [was, is] = declaration?.parameters.map((each) => checker.getTypeAtLocation(each)) ?? [];
    if (!was || !is) return true;
    return (
      (flow !== "out" && checker.isTypeAssignableTo(was, is)) || (flow !== "in" && checker.isTypeAssignableTo(is, was))
    );
  };
  return new Set(questions.filter((question, at) => !fits(question, at)));
}

/** Type parameters stand for any type here: whether a caller's inferred ones still fit cannot be known. */
function probe({ was, is, generics }: Question, at: number): string {
  const names = new Set(generics);
  const open = (type: string): string => type.replace(/[\w$]+/g, (word) => (names.has(word) ? "any" : word));
  return `declare function __probe${at}(was: ${open(was)}\n, is: ${open(is)}\n): void;\n`;
}
