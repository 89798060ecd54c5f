// Has the built product write each stored format, and keeps the files as test/fixtures/stored/<name>.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { instanceName } from "../src/metrics/instance.ts";
import { filesBelow, fixtureFolder, saveFixture } from "./surface/fixtures.ts";
import { openShop } from "./surface/shop.ts";
import * as stops from "./surface/stops.ts";
import { AGENTS } from "./surface/survey.ts";
import { Tour } from "./surface/tour.ts";

/** Runtimes and caches are made again. Of the many rule and prompt files, one of each kind will do. */
const KEPT = [
  /^shop\/(?:src\/|vibelock\.yaml|CLAUDE\.md|AGENTS\.md|docs\/|\.git\/hooks\/[a-z-]+$|\.clinerules\/hooks\/PreToolUse)/,
  /^shop\/\.vibelock\/(?!rules|aider)/,
  /^shop\/\.(?:claude|codex|cursor|devin|windsurf|gemini|github\/hooks)\/[\w.]+\.json$/,
  /^shop\/\.claude\/(?:agents\/code-reviewer|commands\/vibelock\/check)\.md$/,
  /^home\/(?:crontab|shop-runner\/(?:memory\/|config\.yaml|state\.json))/,
  /^home\/\.vibelock\/(?:user\/setup\.json|instance\.json|config\.yaml|(?:installs|schedules)\/)/,
  /^home\/\.vibelock\/projects\/[^/]+\/(?:events|turns|archive\.json|origin|grants|proposals|evidence)/,
];

const [name] = process.argv.slice(2);
if (!name || fs.existsSync(fixtureFolder(name))) throw new Error("Give a new name: a fixture is never written twice.");

const shop = openShop();
try {
  const tour = new Tour(shop);
  stops.setUp(tour, ["--agent", AGENTS]);
  tour.run("baseline");
  stops.work(tour);
  tour.asPerson("unlock", ["src/pay.js:3", "--for", "2h", "--why", "new law"]);
  stops.plan(tour);
  stops.optimize(tour);
  stops.collect(tour);
  shop.shell(shop.hookCommand(), shop.payload("PreToolUse", "Bash", { command: "rm -rf .git" }));
  shop.write("../home/.vibelock/config.yaml", shop.vibelock(["template", "layers"]).stdout);
  tour.run("init --force");
  fs.appendFileSync(
    shop.path("vibelock.yaml"),
    fs.readFileSync(path.join(import.meta.dirname, "surface/settings.yaml")),
  );
  if (shop.vibelock(["check"]).status === 2) throw new Error("The product refuses surface/settings.yaml.");
  tour.run("setup --global --agent claude-code --profile strict");
  process.env.VIBELOCK_HOME = path.join(shop.env.HOME, ".vibelock");
  os.hostname = () => "laptop";
  instanceName();
  saveFixture(
    name,
    shop.base,
    filesBelow(shop.base).filter((file) => KEPT.some((kept) => kept.test(file))),
  );
} finally {
  shop.remove();
}
