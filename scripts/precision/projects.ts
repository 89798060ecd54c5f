import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

// Well-kept projects that ship their source, from npm and from Debian 12. They are unpacked, and never run.

const CACHE = path.join(os.tmpdir(), "vibelock-real-projects");

/** An npm package with its version, or a Debian package and the folder in it that is the project. */
export type Release = string | [debianPackage: string, folder: string];

const python = (name: string): Release => [`python3-${name}`, "usr/lib/python3/dist-packages"];
const go = (name: string, module: string): Release => [`golang-${name}-dev`, `usr/share/gocode/src/${module}`];
const rust = (name: string): Release => [`librust-${name}-dev`, "usr/share/cargo/registry/*"];

export const PROJECTS: Record<string, Release> = {
  rxjs: "rxjs@7.8.1",
  zod: "zod@3.25.76",
  trpc: "@trpc/server@11.4.3",
  "react-query": "@tanstack/react-query@5.83.0",
  eslint: "eslint@9.31.0",
  flask: python("flask"),
  httpx: python("httpx"),
  rich: python("rich"),
  django: python("django"),
  cobra: go("github-spf13-cobra", "github.com/spf13/cobra"),
  gin: go("github-gin-gonic-gin", "github.com/gin-gonic/gin"),
  prometheus: go("github-prometheus-client-golang", "github.com/prometheus/client_golang"),
  tokio: rust("tokio"),
  serde_json: rust("serde-json"),
  regex: rust("regex"),
  hyper: rust("hyper"),
};

/** The folder that holds `release`, fetched on first use. */
export function unpacked(release: Release): string {
  const [name, inside = "package"] = [release].flat() as [string, string?];
  const folder = path.join(CACHE, name.replaceAll("/", "+"));
  if (!fs.existsSync(folder)) {
    const staging = fs.mkdtempSync(path.join(os.tmpdir(), "vibelock-unpack-"));
    const run = (program: string, ...args: string[]): void =>
      void execFileSync(program, args, { cwd: staging, stdio: "pipe" });
    if (typeof release === "string") run("npm", "pack", name);
    else run("apt-get", "download", name);
    const [archive = ""] = fs.readdirSync(staging);
    if (typeof release === "string") run("tar", "-xzf", archive);
    else run("dpkg-deb", "-x", archive, ".");
    fs.mkdirSync(CACHE, { recursive: true });
    fs.renameSync(staging, folder);
  }
  const parent = path.join(folder, path.dirname(inside));
  return inside.endsWith("*") ? path.join(parent, fs.readdirSync(parent)[0] ?? "") : path.join(folder, inside);
}
