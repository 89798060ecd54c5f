import { execSync } from "node:child_process";

export default function buildOnce() {
  execSync("npm run --silent build", { stdio: "inherit" });
}
