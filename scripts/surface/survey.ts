import fs from "node:fs";
import { loadProgram } from "../../src/cli/program.ts";
import { asArray, asObject, tryParseJson } from "../../src/core/json.ts";
import { packagePath } from "../../src/core/paths.ts";
import { INSTALLERS } from "../../src/hosts/installers.ts";
import { quoteWords } from "../../src/shell/quote.ts";
import type { Sandbox } from "../sandbox.ts";
import { commandLines } from "./commands.ts";
import { installedLines, launcherLines } from "./hooks.ts";
import type { Surface } from "./pins.ts";
import { schemaLines } from "./shapes.ts";
import { openShop } from "./shop.ts";
import * as stops from "./stops.ts";
import { Tour } from "./tour.ts";

export const AGENTS = INSTALLERS.map(({ name }) => name).join(",");

/** The surface of the product as it is built in `dist/`. */
export async function survey(): Promise<Surface> {
  const shop = openShop();
  try {
    const tour = new Tour(shop);
    stops.setUp(tour, ["--agent", AGENTS, "--mcp"]);
    stops.work(tour);
    stops.readLogs(tour);
    const launcher = launcherLines(shop);
    stops.look(tour);
    await stops.watch(tour);
    stops.plan(tour);
    stops.check(tour);
    stops.optimize(tour);
    stops.collect(tour);
    const installed = installs(shop);
    stops.leave(tour);
    const config = JSON.parse(fs.readFileSync(packagePath("dist/vibelock.schema.json"), "utf8"));
    return {
      commands: commandLines(await loadProgram()),
      "exit-codes": tour.exitCodes,
      json: tour.jsonLines(),
      config: schemaLines(config, "$"),
      rules: itemsOf(tour.outputsOf("rules list")[0], "rules")
        .map(({ id }) => String(id))
        .filter((id) => id !== "TEAM-01"),
      hooks: [...installed, ...launcher],
      mcp: toolLines(shop),
      metrics: metricLines(tour.outputsOf("metrics")[0]),
    };
  } finally {
    shop.remove();
  }
}

const itemsOf = (value: unknown, key: string) => asArray(asObject(value)[key]).map(asObject);

/** A project's install, the form that it takes once anyone has set up on Windows, and a global one. */
function installs(shop: Sandbox): string[] {
  const usual = installedLines(shop.root, "project");
  shop.write(".vibelock/setup.json", shop.read(".vibelock/setup.json").replace('"sh"', '"node"'));
  shop.vibelock(["setup"]);
  const windows = installedLines(shop.root, "windows").filter((line) => line.includes(": runs "));
  shop.vibelock(["setup", "--global", "--agent", AGENTS, "--profile", "full"]);
  const global = installedLines(shop.env.HOME, "global");
  return [...usual, ...windows, ...global];
}

function toolLines(shop: Sandbox): string[] {
  const hello = { protocolVersion: "2025-06-18", capabilities: {}, clientInfo: { name: "surface", version: "1" } };
  const requests = [
    { id: 1, method: "initialize", params: hello },
    { id: 2, method: "tools/list" },
  ];
  const input = requests.map((request) => `${JSON.stringify({ jsonrpc: "2.0", ...request })}\n`).join("");
  const { stdout } = shop.shell(quoteWords(["node", packagePath("dist/cli.cjs"), "mcp"]), input);
  const tools = stdout.split("\n").flatMap((line) => itemsOf(asObject(tryParseJson(line)).result, "tools"));
  return tools.flatMap(({ name, inputSchema }) => schemaLines(inputSchema, String(name)));
}

/** Each label has a line of its own, as one more breaks no query. */
function metricLines(output: unknown): string[] {
  return itemsOf(output, "metrics").flatMap((family) => [
    `${family.name}: ${family.type}`,
    ...itemsOf(family, "samples").flatMap(({ name, labels }) =>
      Object.entries(asObject(labels)).map(([label, value]) => `${name}{${label === "le" ? `le="${value}"` : label}}`),
    ),
  ]);
}
