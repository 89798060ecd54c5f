import fs from "node:fs";
import { type CheckRequest, runCheck } from "../../src/check/run.ts";
import { projectAt } from "../../src/config/project.ts";
import { fixProject } from "../../src/fix/fix.ts";
import { allLocks, parsePlace } from "../../src/locks/list.ts";
import { addLock } from "../../src/locks/unlock.ts";
import { agentIn } from "../support/agent.ts";
import { scratch } from "../support/scratch.ts";

const PYTHON = `def refund(user, amount):
    note = "café"
    if not user.is_admin:
        raise Denied(note)
    # lock: règle
    if amount > 500:
        raise Denied("trop élevé")
    return pay(amount)
`;
const SWALLOWED = "try:\n        audit(note)\n    except Exception:\n        pass\n    return pay";
const SCRIPT = 'export function show(cart) {\n  debugger;\n  return "é" + cart;\n}\n';

const cited = (told: string) => [...new Set(told.match(/\b[A-Z]{1,8}-\d\d\b|\.py"?:\d+/g))].join(" ");

/** Takes two files through hooks, scans, the gate, `lock` and `--fix`. The outcome names neither of them. */
export async function journey(save: (text: string) => Buffer, stem: string) {
  const [file, script] = [`${stem}.py`, `${stem}.js`];
  const box = scratch({ [file]: save(PYTHON), [script]: save(SCRIPT) }, { name: stem.replaceAll("/", " ") }).enter();
  const agent = agentIn(box);
  const holds = (path: string, text: string) => fs.readFileSync(box.path(path)).equals(save(text));
  const indented = (text: string) => (save("    x").includes("\t") ? text.replaceAll("    ", "\t") : text);
  const edit = (old_string: string, new_string: string) =>
    agent.begin("Edit", { file_path: box.path(file), old_string, new_string });
  const check = async (request: CheckRequest) =>
    (await runCheck([], { project: box.root, ...request })).reports
      .flatMap(({ findings }) => findings)
      .map((one) => `${one.rule} ${one.file.replace(stem, "")}:${one.line}`)
      .sort();
  await agent.start();

  const refused = await edit("> 500:\n", "> 900:\n");
  const command = await agent.begin("Bash", { command: "./rewrite" });
  box.write({ [file]: save(PYTHON.replace("500", "900")) });
  const undone = [cited(await command.end()), holds(file, PYTHON)];

  const harmless = await edit("return pay", indented(SWALLOWED));
  const edited = PYTHON.replace("return pay", SWALLOWED);
  box.write({ [file]: save(edited) });
  const advised = [harmless.decision, cited(await harmless.end())];
  const scanned = await check({});

  box.write({ [file]: save(edited.replace("500", "900").replace("not user", "user")) });
  const gated = await check({ baseRef: "main" });
  box.git("add", "-A");
  const staged = await check({ staged: true });

  await fixProject([], { project: box.root });
  const fixed = SCRIPT.replace("  debugger;\n", "");
  const isFixed = holds(script, fixed);
  const project = projectAt(box.root);
  addLock(project, parsePlace(project, box.root, `${script}:2`), "prix à payer");
  return {
    refused: [refused.decision, cited(refused.told)],
    undone,
    advised,
    scanned,
    gated,
    staged,
    isFixed,
    isLocked: holds(script, fixed.replace("  return", "  // lock: prix à payer\n  return")),
    locks: allLocks(project).map(({ line, endLine, reason }) => `${line}-${endLine} ${reason}`),
  };
}
