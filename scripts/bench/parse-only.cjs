// The yardstick for a scan: reads and parses each TypeScript file below a folder, on one thread, and does nothing else.
const fs = require("node:fs");
const path = require("node:path");
const { parse } = require("@ast-grep/napi");

const folder = process.argv[2];
const files = fs.readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".ts"));
for (const file of files) parse("TypeScript", fs.readFileSync(path.join(folder, file), "utf8")).root();
console.log(files.length);
