// One chunk, loaded when a command names one of these.
export { parallel } from "./parallel.ts";
export { expect, python, screen, socat, tmux } from "./terminals.ts";
