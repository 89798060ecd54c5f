// One chunk, loaded when a command names one of these.
export { parallel } from "./parallel.ts";
export { expect, screen, socat, tmux } from "./terminals.ts";
