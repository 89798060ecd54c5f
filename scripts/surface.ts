// Records additions to the public surface in test/surface/pins.
import { record } from "./surface/pins.ts";
import { survey } from "./surface/survey.ts";

const breaks = record(await survey());
process.stderr.write(
  breaks.length > 0 ? `${breaks.join("\n\n")}\n\nNothing was recorded.\n` : "The pins are up to date.\n",
);
process.exitCode = breaks.length > 0 ? 1 : 0;
