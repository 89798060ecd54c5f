import { asObject, tryParseJson } from "../core/json.ts";
import { withChainedHook } from "../hosts/cline/chain.ts";
import { PROBE } from "../hosts/probe.ts";
import { dispatch } from "./dispatch.ts";
import { readStdin, writeLine } from "./stdio.ts";

/** The hook process. `source` names the config that ran it, and `chained` a script of the user's to run as well. */
export async function serve([source = "", chained]: string[]): Promise<void> {
  let input = "";
  const ours = await dispatch(source, () => {
    input = readStdin();
    return input;
  });
  const runsChained = chained !== undefined && asObject(tryParseJson(input)).taskId !== PROBE.conversation;
  const { stdout, stderr, exitCode } = runsChained ? withChainedHook(ours, chained, input) : ours;
  writeLine(1, stdout);
  writeLine(2, stderr);
  process.exitCode = exitCode ?? 0;
}
