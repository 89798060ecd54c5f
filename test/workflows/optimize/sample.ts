import type { Files } from "../../support/scratch.ts";

/** A function that swallows an error (U-17), and the same function mended. */
export const swallowing = (name: string) =>
  `exports.${name} = function ${name}(read) {\n  try {\n    return read("${name}");\n  } catch (error) {}\n};\n`;
export const mended = (name: string) => `exports.${name} = function ${name}(read) {\n  return read("${name}");\n};\n`;
export const broken = (name: string) => mended(name).replace(`read("${name}")`, 'read("other")');

/** A project with one finding for each name, whose test needs an installed package. */
export function sample(...names: string[]): Files {
  const checks = names.map((name) => `  assert.equal(require("../src/${name}.js").${name}(same), "${name}");\n`);
  return {
    ".gitignore": "node_modules/\n",
    "package.json": '{ "name": "sample", "version": "1.2.3", "dependencies": { "same": "1" } }\n',
    "vibelock.yaml": "commands:\n  test: node test/all.test.js\n",
    "node_modules/same/index.js": "module.exports = (value) => value;\n",
    "test/all.test.js": `const assert = require("node:assert");\nconst same = require("same");\nconst { test } = require("node:test");\n\ntest("reads", () => {\n${checks.join("")}});\n`,
    ...Object.fromEntries(names.map((name) => [`src/${name}.js`, swallowing(name)])),
  };
}
