id: TS-02
severity: warning
message: Nothing awaits this promise, so a failure would go unhandled.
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
    # These cannot fail.
    - files:
        src/app.ts: |
          function cancel(pending?: Promise<void>) {
            return pending ? pending.catch(report) : Promise.resolve();
          }
          cancel();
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
