id: DEEP-01
severity: warning
message: This is exported, but nothing uses it.
fix: Delete it, or tag it `@public` if other packages use it.
skip: [test, example]
check: deep/unused-exports
when: deep

examples:
  invalid:
    - files:
        src/index.ts: |
          import { add } from "./math.js";
          add(1, 2);
        src/math.ts: |
          export const add = (a: number, b: number) => a + b;
          export const negate = (a: number) => -a;
    # Passing it on is no use of it.
    - files:
        src/index.ts: |
          import { add } from "./tools/index.js";
          add(1, 2);
        src/tools/index.ts: |
          export * from "./math.js";
        src/tools/math.ts: |
          export const add = (a: number, b: number) => a + b;
          export const negate = (a: number) => -a;
  valid:
    # An entry point offers it.
    - files:
        package.json: |
          { "exports": { "./tools": "./dist/tools.js" } }
        src/tools.ts: |
          export * from "./math.js";
        src/math.ts: |
          export const add = (a: number, b: number) => a + b;
          export const negate = (a: number) => -a;
    # Loaded whole.
    - files:
        src/index.ts: |
          register(await import("./math.js"));
        src/math.ts: |
          export const add = (a: number, b: number) => a + b;
          export const negate = (a: number) => -a;
    # An import that does not resolve may mean it.
    - files:
        src/index.ts: |
          import { add, negate } from "@/math";
        src/math.ts: |
          export const add = (a: number, b: number) => a + b;
          export const negate = (a: number) => -a;
