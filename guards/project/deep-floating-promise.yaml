id: TS-02
severity: warning
message: Nothing awaits this promise, so its failure goes unhandled.
fix: Await or return it, or add `.catch`. Write `void` before it if it is meant to run on its own.
skip: [test, example]
check: deep/floating-promises
when: deep

examples:
  invalid:
    - files:
        src/app.ts: |
          async function save(): Promise<void> {
            await fetch("/save");
          }
          save();
    - files:
        tsconfig.json: |
          { "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }
        src/store.ts: |
          export async function save(): Promise<void> {
            await fetch("/save");
          }
        src/app.js: |
          import { save } from "@/store";
          save();
  valid:
    - files:
        src/app.ts: |
          async function save(): Promise<void> {
            await fetch("/save");
          }
          await save();
          void save();
          save().catch(report).finally(close);
    # It cannot fail.
    - files:
        src/app.ts: |
          async function save() {
            try {
              await fetch("/save");
            } catch (error) {
              report(error);
            }
          }
          save();
