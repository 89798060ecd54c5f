// One chunk, loaded when a command names one of these.

export { find } from "./find.ts";
export { parallel } from "./parallel.ts";
export { expect, screen, socat, tmux } from "./terminals.ts";
export { xargs } from "./xargs.ts";
