id: DEEP-02
severity: error
message: This name does not exist.
fix: Read the module or type, and use a name that it has.
check: deep/missing-names
when: deep

examples:
  invalid:
    - files:
        src/app.ts: |
          import { subtract } from "./math.js";
        src/math.ts: |
          export const add = (a: number, b: number) => a + b;
          export const negate = (a: number) => -a;
    - files:
        src/app.ts: |
          interface User {
            name: string;
          }
          export const greet = (user: User) => user.fullName;
    - files:
        src/app.ts: |
          import * as math from "./math.js";
          math.subtract(2, 1);
        src/math.ts: |
          export const add = (a: number, b: number) => a + b;
          export const negate = (a: number) => -a;
    - files:
        src/app.ts: |
          export const title = (text: string) => text.capitalize();
  valid:
    - files:
        src/app.ts: |
          import { add } from "./math.js";
        src/math.ts: |
          export const add = (a: number, b: number) => a + b;
          export const negate = (a: number) => -a;
    # The types are not installed.
    - files:
        src/app.ts: |
          import { type Base, connect } from "orm";
          import { query } from "./db.js";
          interface User extends Base {
            name: string;
          }
          export const idOf = (user: User) => user.id ?? window.analytics;
        src/db.ts: |
          export * from "orm";
    # JavaScript objects may gain members.
    - files:
        src/app.js: |
          const user = Object.seal({ name: 1 });
          export const id = user.id;
    # A mixin.
    - files:
        src/app.ts: |
          export const listMethods = { copy(): unknown { return this.slice(); } };
