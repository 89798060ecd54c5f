id: ARCH-02
severity: warning
message: These imports form a cycle.
fix: Move what the files share into one that imports neither, or make the import type-only if it serves only types.
check: imports/cycles
when: edit
keywords: [import, 'from "', "from '", require(, "\t\"", '_ "', ".com/"]
skip: [test, example]

examples:
  invalid:
    - files:
        src/orders.ts: |
          import { userOf } from "./users";
          export const ordersOf = (id) => userOf(id).orders;
        src/users.ts: |
          import { ordersOf } from "./orders";
          export const userOf = (id) => ({ orders: ordersOf(id) });
    - files: { a.js: 'require("./b");', b.js: 'export * from "./c.js";', c.js: 'import "./a.js";' }
    - files: { app/__init__.py: "", app/a.py: "from app.b import f", app/b.py: "from . import a" }
    - files: { app/__init__.py: "from . import views\ndb = connect()", app/views.py: "from app import db" }
    - files:
        go.mod: module shop
        cart/cart.go: "package cart\nimport \"shop/user\""
        user/user.go: package user
        user/carts.go: "package user\nimport \"shop/cart\""
  valid:
    - files:
        src/orders.ts: |
          import { userOf } from "./users";
          export const ordersOf = (id) => userOf(id).orders;
        src/users.ts: import type { Order } from "./orders";
    - files: { a.ts: 'import "./b";', b.ts: "import { A } from \"./a\";\nexport let a: A | typeof A;" }
    - files: { a.js: 'import "./b";', b.js: "const f = () => require(\"./a\");\nimport(\"./a\");" }
    - files: { a.js: "import \"./b\";\nimport \"./c\";", b.js: 'import "./c";', c.js: "" }
    - files:
        app/__init__.py: from . import a
        app/a.py: from . import b
        app/b.py: |
          if TYPE_CHECKING:
              from .a import A
          def f():
              from .a import g
    - files:
        go.mod: module shop
        cart/cart.go: "package cart\nimport \"shop/user\""
        user/user.go: package user
        user/user_test.go: "package user_test\nimport \"shop/cart\""
    - files: { app/__init__.py: "db = connect()\nfrom . import views", app/views.py: "from app import db" }
