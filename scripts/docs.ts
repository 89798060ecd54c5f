import fs from "node:fs";
import { packagePath } from "../src/core/paths.ts";
import { cliReference } from "./build/cli-reference.ts";
import { guardReference } from "./build/guard-reference.ts";
import { withHostTable } from "./build/host-table.ts";

fs.writeFileSync(packagePath("docs", "guards", "reference.md"), guardReference());
fs.writeFileSync(packagePath("docs", "cli.md"), await cliReference());

const hosts = packagePath("docs", "hosts.md");
fs.writeFileSync(hosts, withHostTable(fs.readFileSync(hosts, "utf8")));
