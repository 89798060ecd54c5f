// As a preload, this kills its process at file-changing call number KILL_AT. Only calls whose description matches
// KILL_ON are counted. With KILL_LOG, each of those is added to that file.
const fs = require("node:fs");

const CHANGING = "appendFile chmod copyFile link mkdir rename rm rmdir symlink truncate unlink utimes writeFile".split(
  " ",
);

/** Asks `isLast` before each call, and then calls `die` in its place. A last write gets half way. Returns the undo. */
function intercept(isLast, die) {
  const real = { ...fs };
  let depth = 0;
  let isDead = false;
  for (const name of CHANGING.map((verb) => `${verb}Sync`)) {
    fs[name] = (...args) => {
      if (isDead) die();
      const call = `${name} ${args
        .slice(0, /File|truncate/.test(name) ? 1 : 2)
        .filter((arg) => typeof arg === "string")
        .join(" ")}`;
      try {
        if (depth++ > 0 || !isLast(call)) return real[name](...args);
        if (/^(?:write|append)/.test(name)) real[name](args[0], args[1].slice(0, args[1].length >> 1), args[2]);
        isDead = true;
        return die();
      } finally {
        depth--;
      }
    };
  }
  return () => {
    for (const verb of CHANGING) fs[`${verb}Sync`] = real[`${verb}Sync`];
  };
}

const { KILL_AT, KILL_ON = "", KILL_LOG } = process.env;
let count = 0;
if (KILL_AT) {
  intercept(
    (call) => {
      if (!new RegExp(KILL_ON).test(call)) return false;
      if (KILL_LOG) fs.appendFileSync(KILL_LOG, `${call}\n`);
      return ++count === Number(KILL_AT);
    },
    () => process.kill(process.pid, "SIGKILL"),
  );
}

module.exports = { intercept };
