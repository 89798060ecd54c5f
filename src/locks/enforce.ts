// All that hooks need of the lock engine, behind one `import()`, so that it loads as one chunk.
export { judgeWrite } from "./before-write.ts";
export { reasonsFor } from "./list.ts";
export { recheckLocks } from "./recheck.ts";
