import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { groupedBy } from "../../src/core/group.ts";

// Fetches packages from npm and Debian. They are unpacked, and never run.

const CACHE = path.join(os.tmpdir(), "vibelock-real-projects");
/** Starting npm or apt takes longer than a download. */
const BATCH = 50;
const NPM = "npm";

/** An npm package with its version, or a Debian package and the folder in it that is the project, from this machine's release of Debian or another. */
export type Release = string | [debianPackage: string, folder: string, suite?: string];

const nameOf = (release: Release): string => (typeof release === "string" ? release : release[0]);
const originOf = (release: Release): string => (typeof release === "string" ? NPM : (release[2] ?? ""));

function folderOf(release: Release): string {
  const suite = typeof release === "string" ? undefined : release[2];
  return path.join(CACHE, nameOf(release).replaceAll("/", "+") + (suite ? `@${suite}` : ""));
}

/** The folder that holds `release`, fetched on first use. */
export function unpacked(release: Release): string {
  fetchAll([release]);
  const inside = typeof release === "string" ? "package" : release[1];
  const parent = path.join(folderOf(release), path.dirname(inside));
  return path.join(parent, inside.endsWith("*") ? (fs.readdirSync(parent)[0] ?? "") : path.basename(inside));
}

export function fetchAll(releases: Release[]): void {
  const missing = new Map(releases.map((one) => [folderOf(one), one] as const).filter(([at]) => !fs.existsSync(at)));
  for (const [origin, some] of groupedBy([...missing.values()], originOf))
    for (let at = 0; at < some.length; at += BATCH) fetchBatch(origin, some.slice(at, at + BATCH));
}

function fetchBatch(origin: string, releases: Release[]): void {
  fs.mkdirSync(CACHE, { recursive: true });
  const staging = fs.mkdtempSync(path.join(CACHE, "staging-"));
  const run = (program: string, ...args: string[]): void =>
    void execFileSync(program, args, { cwd: staging, stdio: "pipe" });
  try {
    if (origin === NPM) run("npm", "pack", "--silent", ...releases.map(nameOf));
    else run("apt-get", ...(origin ? optionsFor(origin) : []), "download", ...releases.map(nameOf));
    const archives = fs.readdirSync(staging);
    for (const release of releases) {
      const name = nameOf(release);
      fs.mkdirSync(path.join(staging, origin === NPM ? "tree/package" : "tree"), { recursive: true });
      const tarball = `${name.replace(/^@/, "").replace(/[/@]/g, "-")}.tgz`;
      if (origin === NPM) run("tar", "-xzf", tarball, "-C", "tree/package", "--strip-components=1");
      else run("dpkg-deb", "-x", archives.find((one) => one.startsWith(`${name}_`)) ?? name, "tree");
      fs.renameSync(path.join(staging, "tree"), folderOf(release));
    }
  } finally {
    fs.rmSync(staging, { recursive: true });
  }
}

/** Points apt at another release on the mirror that this machine uses, and leaves the machine's own lists alone. */
function optionsFor(suite: string): string[] {
  const folder = path.join(CACHE, `apt-${suite}`);
  const settings = {
    "Dir::Etc::SourceList": `${folder}/sources.list`,
    "Dir::Etc::SourceParts": `${folder}/lists/partial`,
    "Dir::State::Lists": `${folder}/lists`,
    "Dir::Cache": folder,
  };
  const options = Object.entries(settings).flatMap(([name, value]) => ["-o", `${name}=${value}`]);
  if (!fs.existsSync(`${folder}/pkgcache.bin`)) {
    const mirrors = execFileSync("apt-get", ["indextargets", "--format", "$(REPO_URI)"], { encoding: "utf8" }).split(
      "\n",
    );
    fs.mkdirSync(path.join(folder, "lists/partial"), { recursive: true });
    fs.writeFileSync(
      `${folder}/sources.list`,
      `deb ${mirrors.find((uri) => uri.endsWith("/debian/"))} ${suite} main\n`,
    );
    execFileSync("apt-get", [...options, "-o", "Dir::Cache::pkgcache=pkgcache.bin", "update"], { stdio: "pipe" });
  }
  return options;
}
