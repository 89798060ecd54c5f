import { spawn } from "node:child_process";
import type { Project } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { asObject, asString } from "../core/json.ts";
import { packagePath } from "../core/paths.ts";
import { lastingOptions } from "./steps.ts";
import type { WatchOptions } from "./watcher.ts";

/** What a watcher in the background tells the command that started it. */
export type Launch = { started: boolean } | { error: string };

/** Starts a watcher that outlives this process. False if another was there first. */
export function launch(project: Project, { poll, fresh }: WatchOptions): Promise<boolean> {
  const flags = ["--background", ...(poll ? ["--poll"] : []), ...(fresh ? ["--fresh"] : [])];
  const child = spawn(
    process.execPath,
    [packagePath("dist", "cli.cjs"), "watch", "--project", project.root, ...flags],
    {
      ...lastingOptions(project),
      detached: true,
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    },
  );
  return new Promise((resolve, reject) => {
    const fail = (cause: string): void => reject(new UserError(`The watcher could not start: ${cause}`));
    child.on("error", (error) => fail(error.message));
    child.on("disconnect", () => fail("it ended at once. Run vibelock watch to see why."));
    child.once("message", (message) => {
      const error = asString(asObject(message).error);
      if (error === undefined) resolve(asObject(message).started === true);
      else fail(error);
      if (child.connected) child.disconnect();
      child.unref();
    });
  });
}
