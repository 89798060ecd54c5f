import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const here = import.meta.dirname;
const INSTALLED_LOCK = path.join(here, "node_modules/.installed-lock.json");

/** Installs the pinned clients, unless this very lock file is already installed. */
export default function installClients() {
  const lock = fs.readFileSync(path.join(here, "package-lock.json"), "utf8");
  if (fs.existsSync(INSTALLED_LOCK) && fs.readFileSync(INSTALLED_LOCK, "utf8") === lock) return;
  // The drivers start the native binaries themselves, so no install script is needed.
  // This follows the lock file too. `npm ci` would refuse it, as it lacks OpenCode's builds for some other systems.
  execSync("npm install --no-save --ignore-scripts --no-audit --no-fund --loglevel=error", {
    cwd: here,
    stdio: "inherit",
  });
  fs.writeFileSync(INSTALLED_LOCK, lock);
}
