import fs from "node:fs";
import path from "node:path";
import { writePrivately } from "../../core/files.ts";
import { userHome } from "../../core/paths.ts";
import { type Job, runProgram, type Scheduler, tryProgram, WEEKLY } from "./job.ts";

const SYSTEMCTL = ["systemctl", "--user"];

/** The program is often there without a user's manager to talk to, as in a container. */
export const hasSystemd = (): boolean => tryProgram([...SYSTEMCTL, "show-environment"]).status === 0;

const quoted = (word: string): string => `"${word.replace(/["\\]/g, "\\$&").replaceAll("%", "%%")}"`;

function unitFile(name: string, type: string): string {
  const config = process.env.XDG_CONFIG_HOME || path.join(userHome(), ".config");
  return path.resolve(config, "systemd", "user", `${name}.${type}`);
}

// Systemd refuses a program whose path has quotes or backslashes, so the launcher is an argument of the shell.
const service = ({ argv, env }: Job): string => `[Unit]
Description=vibelock gc

[Service]
Type=oneshot
Nice=10
Environment=${Object.entries(env)
  .map(([key, value]) => quoted(`${key}=${value}`))
  .join(" ")}
ExecStart=/bin/sh ${argv.map((word) => quoted(word).replaceAll("$", () => "$$")).join(" ")}
`;

const TIMER = `[Unit]
Description=Weekly vibelock gc

[Timer]
OnCalendar=Mon *-*-* ${WEEKLY.hour}:${WEEKLY.minute}:00
Persistent=true

[Install]
WantedBy=timers.target
`;

export const systemd: Scheduler = {
  places: (name) => [unitFile(name, "service"), unitFile(name, "timer")],
  install(job) {
    writePrivately(unitFile(job.name, "service"), service(job));
    writePrivately(unitFile(job.name, "timer"), TIMER);
    runProgram([...SYSTEMCTL, "daemon-reload"]);
    runProgram([...SYSTEMCTL, "enable", "--now", `${job.name}.timer`]);
  },
  remove(name, places) {
    // Without a manager to tell, taking the files and the link away has the same effect.
    tryProgram([...SYSTEMCTL, "disable", "--now", `${name}.timer`]);
    const links = places.map((file) => path.join(path.dirname(file), "timers.target.wants", path.basename(file)));
    for (const file of [...links, ...places]) fs.rmSync(file, { force: true });
    tryProgram([...SYSTEMCTL, "daemon-reload"]);
  },
};
