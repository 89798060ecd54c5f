import fs from "node:fs";
import path from "node:path";
import { Sandbox } from "../sandbox.ts";

export const LOCKED = `export function pay(order) {
  // lock: consent comes first
  checkConsent(order);
  return order.total;
}

export function checkConsent(order) {
  if (!order.consent) throw new Error("no consent");
}
`;

export const swallowing = (name: string): string =>
  `export function ${name}(read) {\n  try {\n    return read("${name}");\n  } catch (error) {}\n}\n`;

const FILES = {
  "package.json": '{ "name": "shop", "version": "1.0.0", "type": "module", "dependencies": { "express": "5" } }\n',
  "vibelock.yaml": "version: 1\nprotectedPaths: [prices.csv]\ncommands:\n  test: sh test/run.sh\n",
  "prices.csv": "tea,3\n",
  "src/pay.js": LOCKED,
  "src/cart.js": `import { pay } from "./pay.js";\n\nexport const checkOut = (cart) => pay(cart);\n`,
  "src/load.js": swallowing("load"),
  "test/run.sh": "exit 0\n",
  "test/pay.test.js": `import { pay } from "../src/pay.js";\n\ntest("pays", () => {\n  expect(pay({ consent: true, total: 3 })).toBe(3);\n});\n`,
  "CLAUDE.md": "# Shop\n\nPrices are in cents.\n",
  ".claude/settings.json": '{\n\t"model": "opus"\n}\n',
};

const TOOLS = ["git", "sh", "env", "cat", "dirname", "uname", "sed", "grep", "ps", "python3"];

/** A version manager's shim would not run with so short a PATH. */
const REAL_PYTHON = "python3 -c 'import sys; print(sys.executable)'";

/** No scheduler or agent of the machine's own can start, and none that is installed changes a report. */
const STAND_INS = {
  crontab: `if [ "$1" = -l ]; then cat "$HOME/crontab" 2>/dev/null; else cat >"$HOME/crontab"; fi`,
  launchctl: "exit 0",
  claude: `[ -f src/load.js ] && echo 'export const load = (read) => read("load");' >src/load.js
echo '{"type":"result","subtype":"success","result":"Done.","total_cost_usd":1}'`,
};

/** A small project with a lock and a finding. */
export function openShop(): Sandbox {
  const shop = new Sandbox(FILES);
  const bin = path.join(shop.base, "bin");
  fs.mkdirSync(bin);
  fs.symlinkSync(process.execPath, path.join(bin, "node"));
  for (const tool of TOOLS) {
    const found = shop.shell(tool === "python3" ? REAL_PYTHON : `command -v ${tool}`).stdout.trim();
    if (found) fs.symlinkSync(found, path.join(bin, tool));
  }
  for (const [name, script] of Object.entries(STAND_INS))
    fs.writeFileSync(path.join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  shop.env.PATH = bin;
  shop.write("../home/.gitconfig", "[user]\nname = Sample\nemail = sample@example.com\n");
  shop.shell("git branch -M main");
  return shop;
}

/** Git's hooks are left out: they would only repeat `check`, slowly. */
export function commit(shop: Sandbox, message: string): void {
  shop.shell(`git add -A && git -c core.hooksPath=/dev/null commit -qm '${message}'`);
}
