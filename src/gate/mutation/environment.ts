import fs from "node:fs";
import path from "node:path";
import { isWithin } from "../../core/paths.ts";

/** An editable install names the working tree by its absolute path. Python loads this after those are set up. */
const REDIRECT_IMPORTS = `
import importlib.machinery, importlib.util, os, sys

TOP, COPY = os.environ["VIBELOCK_ORIGINAL"], os.environ["VIBELOCK_COPY"]

def moved(name):
    real = os.path.realpath(name)
    if not (real + os.sep).startswith(TOP + os.sep):
        return name
    twin = COPY + real[len(TOP):]
    return twin if os.path.exists(twin) and os.path.realpath(twin) != real else name

class Finder:
    @classmethod
    def find_spec(cls, name, path=None, target=None):
        for finder in sys.meta_path[sys.meta_path.index(cls) + 1:]:
            spec = finder.find_spec(name, path, target) if hasattr(finder, "find_spec") else None
            if spec and spec.has_location and moved(spec.origin) != spec.origin:
                return importlib.util.spec_from_file_location(name, moved(spec.origin))
            if spec:
                return spec

sys.path[:] = [moved(entry) for entry in sys.path if entry != os.path.dirname(__file__)]
sys.meta_path.insert(0, Finder)

hidden = importlib.machinery.PathFinder.find_spec("sitecustomize")
if hidden and hidden.loader:
    hidden.loader.exec_module(importlib.util.module_from_spec(hidden))
`;

/** Keeps tools in `copy` from reading or writing `top`. Their own files go in `scratch`. */
export function environmentFor(top: string, copy: string, scratch: string): NodeJS.ProcessEnv {
  const startup = path.join(scratch, "python");
  fs.mkdirSync(startup);
  fs.writeFileSync(path.join(startup, "sitecustomize.py"), REDIRECT_IMPORTS);
  const moved = (list: string | undefined): string | undefined =>
    list
      ?.split(path.delimiter)
      .map((one) => (path.isAbsolute(one) && isWithin(top, one) ? path.join(copy, path.relative(top, one)) : one))
      .join(path.delimiter);
  const { PATH, NODE_PATH, PYTHONPATH, GOWORK } = process.env;
  return {
    PATH: moved(PATH),
    NODE_PATH: moved(NODE_PATH),
    GOWORK: moved(GOWORK),
    PYTHONPATH: [startup, moved(PYTHONPATH)].filter(Boolean).join(path.delimiter),
    VIBELOCK_ORIGINAL: top,
    VIBELOCK_COPY: copy,
    // Bytecode is checked by size and second, which two mutants often share.
    PYTHONDONTWRITEBYTECODE: "1",
    CARGO_TARGET_DIR: path.join(scratch, "target"),
    GOTMPDIR: scratch,
    GIT_CEILING_DIRECTORIES: scratch,
    // These would install the copy into the packages that it shares with the working tree.
    UV_NO_SYNC: "1",
    npm_config_verify_deps_before_run: "false",
    pnpm_config_verify_deps_before_run: "false",
    // No watch mode, and no new snapshots.
    CI: "1",
  };
}
