import fs from "node:fs";
import path from "node:path";
import { writePrivately } from "../../core/files.ts";
import { userHome } from "../../core/paths.ts";
import { type Job, runProgram, type Scheduler, tryProgram, WEEKLY } from "./job.ts";

const domain = (): string => `gui/${process.getuid?.()}`;
const plistFile = (name: string): string => path.join(userHome(), "Library", "LaunchAgents", `${name}.plist`);
const element = (text: string): string =>
  `<string>${text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</string>`;

const plist = ({ name, argv, env, log }: Job): string => `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict>
  <key>Label</key>${element(name)}
  <key>ProgramArguments</key>
  <array>${argv.map(element).join("")}</array>
  <key>EnvironmentVariables</key>
  <dict>${Object.entries(env)
    .map(([key, value]) => `<key>${key}</key>${element(value)}`)
    .join("")}</dict>
  <key>StartCalendarInterval</key>
  <dict>
    <key>Weekday</key><integer>${WEEKLY.weekday}</integer>
    <key>Hour</key><integer>${WEEKLY.hour}</integer>
    <key>Minute</key><integer>${WEEKLY.minute}</integer>
  </dict>
  <key>ProcessType</key><string>Background</string>
  <key>StandardOutPath</key>${element(log)}
  <key>StandardErrorPath</key>${element(log)}
</dict>
</plist>
`;

/** It fails when the job is not loaded, which is as good. */
const unload = (name: string): unknown => tryProgram(["launchctl", "bootout", `${domain()}/${name}`]);

export const launchd: Scheduler = {
  places: (name) => [plistFile(name)],
  install(job) {
    writePrivately(plistFile(job.name), plist(job));
    unload(job.name);
    runProgram(["launchctl", "bootstrap", domain(), plistFile(job.name)]);
  },
  remove(name, places) {
    unload(name);
    for (const file of places) fs.rmSync(file, { force: true });
  },
};
