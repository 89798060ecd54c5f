// All that hooks need to judge guarded files by their content, behind one `import()`.
export { adoptGuarded } from "./adopt.ts";
export { guardChange, guardFolderRemoval } from "./committed-guards.ts";
export { recheckGuarded, tamperingWith } from "./recheck.ts";
