import fs from "node:fs";
import { packagePath } from "../src/core/paths.ts";
import { guardReference } from "./build/guard-reference.ts";

fs.writeFileSync(packagePath("docs", "guard-reference.md"), guardReference());
