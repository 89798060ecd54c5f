export const SHOP = {
  "vibelock.yaml": `version: 1
protectedPaths: [src/db/schema.ts, vendor]
commands: { test: "node -e 0" }
layers:
  - { name: db, paths: [src/db] }
  - { name: shop, paths: [src/shop], allowed_deps: [db] }
  - { name: web, paths: [src/web], allowed_deps: [shop] }
`,
  "src/db/schema.ts": "export const ORDERS = 1;\n",
  "src/db/money.ts": "export function formatPrice(cents: number) {\n  return cents / 100;\n}\n",
  "src/shop/cart.ts":
    'import { ORDERS } from "../db/schema.ts";\n// lock: tax law\nexport const TAX = 19;\nexport const total = (x: any) => x + ORDERS;\n',
  "src/web/page.ts": 'import { total } from "../shop/cart.ts";\nexport const shown = total(1);\n',
  "src/far/away.ts": "// lock: elsewhere\nexport const FAR = 1;\n",
  "test/cart.test.ts": 'import "../src/shop/cart.ts";\n',
  "vendor/x.txt": "",
};
