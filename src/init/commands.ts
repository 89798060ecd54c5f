import path from "node:path";
import type { Config } from "../config/config.ts";
import { listFolder } from "../core/files.ts";
import { asObject, asString, tryParseJson } from "../core/json.ts";
import { ancestors, isWithin } from "../core/paths.ts";
import { nodeManager, pythonManager, textIn } from "./package-manager.ts";

export interface Commands {
  build?: string;
  test?: string;
}

type Detector = (folder: string, names: string[]) => Commands;

const PYTHON_SETTINGS = /^(pyproject\.toml|setup\.(py|cfg)|tox\.ini|Pipfile|[\w.-]*requirements[\w.-]{0,255}\.txt)$/;

const node: Detector = (folder) => {
  const scripts = asObject(asObject(tryParseJson(textIn(folder, "package.json"))).scripts);
  // `npm init` writes a test script that only fails.
  const isReal = (name: string): boolean => !/^\s*$|no test specified/.test(asString(scripts[name]) ?? "");
  const build = ["build", "compile"].find(isReal);
  const test = ["test", "test:unit", "test:ci"].find(isReal);
  if (!build && !test) return {};
  const manager = nodeManager(folder);
  // `bun test` is Bun's own runner, not the script.
  const run = (script: string): string => `${manager} ${script === "test" && manager !== "bun" ? "" : "run "}${script}`;
  return { ...(build && { build: run(build) }), ...(test && { test: run(test) }) };
};

const rust: Detector = (folder, names) => {
  if (!names.includes("Cargo.toml")) return {};
  const scope = /^[ \t]*\[workspace\]/m.test(textIn(folder, "Cargo.toml")) ? " --workspace" : "";
  return { build: `cargo build${scope}`, test: `cargo test${scope}` };
};

const go: Detector = (_, names) => (names.includes("go.mod") ? { build: "go build ./...", test: "go test ./..." } : {});

const python: Detector = (folder, names) => {
  const usesPytest =
    names.some((name) => name === "pytest.ini" || name === "conftest.py") ||
    names.some((name) => PYTHON_SETTINGS.test(name) && /\bpytest\b/.test(textIn(folder, name)));
  const runner = usesPytest ? "pytest" : names.includes("manage.py") ? "python manage.py test" : undefined;
  if (!runner) return names.includes("tox.ini") && /^\[tox\]/m.test(textIn(folder, "tox.ini")) ? { test: "tox" } : {};
  const manager = pythonManager(folder);
  return { test: manager === "pip" ? runner : `${manager} run ${runner}` };
};

const java: Detector = (_, names) => {
  if (names.includes("pom.xml")) {
    const maven = names.includes("mvnw") ? "./mvnw" : "mvn";
    return { build: `${maven} compile`, test: `${maven} test` };
  }
  if (!names.some((name) => /^build\.gradle(\.kts)?$/.test(name))) return {};
  const gradle = names.includes("gradlew") ? "./gradlew" : "gradle";
  return { build: `${gradle} assemble`, test: `${gradle} test` };
};

const make: Detector = (folder) => {
  const text = textIn(folder, "Makefile");
  return {
    ...(/^build\s*:(?!:?=)/m.test(text) && { build: "make build" }),
    ...(/^test\s*:(?!:?=)/m.test(text) && { test: "make test" }),
  };
};

/** What the manifests in `folder` say. Every command is a fixed text, and a broken manifest gives none. */
export function detectCommands(folder: string): Commands {
  const names = listFolder(folder);
  // Projects in other languages often keep a package.json for tooling, so the first language with tests gives both.
  const found = [rust, go, python, java, node, make].map((detect) => detect(folder, names));
  return found.find(({ test }) => test) ?? found.find(({ build }) => build) ?? {};
}

/** The config's commands, or else those of the manifests in `folder`. */
export function projectCommands(folder: string, config: Config): Commands {
  const { build, test } = config.commands;
  return { ...(build && test ? {} : detectCommands(folder)), ...(build && { build }), ...(test && { test }) };
}

const OWN_DETECTORS: Record<string, Detector> = { ".rs": rust, ".go": go, ".py": python };

/** The nearest command that can run the tests of `file`: no other language's runner, though a script may run anything. */
export function testCommandFor(
  root: string,
  file: string,
  config: Config,
): { folder: string; test: string } | undefined {
  if (config.commands.test) return { folder: root, test: config.commands.test };
  const detectors = [OWN_DETECTORS[path.extname(file)] ?? [], node, make].flat();
  for (const { folder } of commandsAbove(root, file, config)) {
    const test = detectors.map((detect) => detect(folder, listFolder(folder)).test).find(Boolean);
    if (test) return { folder, test };
  }
  return undefined;
}

/** Those of each folder that holds `file`, nearest first. The config's commands belong to the root. */
export function* commandsAbove(root: string, file: string, config: Config): Generator<Commands & { folder: string }> {
  for (const folder of ancestors(config.commands.test ? root : path.dirname(path.join(root, file)))) {
    if (!isWithin(root, folder)) return;
    yield { folder, ...(folder === root ? projectCommands(folder, config) : detectCommands(folder)) };
  }
}
