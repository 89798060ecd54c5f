id: IMP-01
severity: error
message: This import resolves to nothing in the project.
fix: Search for the module and correct the path, or create the file.
check: imports/unresolved
when: edit
keywords: [import, 'from "', "from '", require(, "use ", "mod ", "extern crate", "\t\"", '_ "', ".com/"]
skip: [example]

examples:
  invalid:
    - files:
        src/app.ts: import { slugify } from "./utils/slug";
        src/utils/text.ts: export const slugify = (text) => text;
    - files: { src/app.js: 'const user = require("./user");', src/user.test.js: "", src/user.css: "" }
    - files: { src/app.ts: 'export * from "./gone.js";', .gitignore: "*.js" }
    - files: { src/app.ts: 'const page = () => import("./page");' }
    - files: { src/app.tsx: 'import "./app.css";' }
    - files:
        tsconfig.json: '{ "extends": "./base" /* shared */ }'
        base.json: '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }'
        src/app.ts: import { db } from "@/lib/db";
    - files:
        package.json: '{ "imports": { "#lib/*": "./src/lib/*.js" } }'
        src/app.js: import "#lib/db";
    - files:
        package.json: '{ "workspaces": ["packages/*"] }'
        packages/ui/package.json: '{ "name": "@acme/ui", "exports": { ".": "./index.js" } }'
        packages/web/app.js: import "@acme/ui/button";
    - files: { app/__init__.py: "", app/views.py: "from .helpers import slugify" }
    - files: { app/__init__.py: "", app/views.py: "from . import helpers" }
    - files: { src/app/__init__.py: "", src/app/views.py: "from app.services.mail import send" }
    - files: { src/app/views.py: "import app.mail" }
    - files: { go.mod: "module shop", main.go: "package main\nimport \"shop/internal/cart\"" }
    - files: { src/lib.rs: "mod cart;" }
    - files: { src/lib.rs: "mod a;", src/a.rs: "mod b;", src/b.rs: "" }
    - files: { src/lib.rs: "#[path = \"sys/unix.rs\"]\nmod sys;" }
    - files: { src/lib.rs: "mod shop;", src/shop.rs: "use crate::cart::{Cart, Item};" }
    - files: { src/main.rs: "use crate::cart::Cart;\nfn main() {}", src/cart.rs: "pub struct Cart;" }
  valid:
    - files:
        src/app.ts: import { slugify } from "./utils/text.js";
        src/utils/text.ts: export const slugify = (text) => text;
    - files:
        .gitignore: /src/secrets.ts
        src/app.ts: |
          import "./secrets";
          import "../dist/bundle.js";
          import "./__generated__/schema";
          import "./routeTree.gen";
          import "./$types";
          import "./addon.node";
          import "./logo.svg?url";
          import "raw-loader!./notes.txt";
          import "./button";
          import "./data";
          import "./lib";
          // @ts-expect-error It is written at deploy time.
          import "./release";
          // import "./old";
          const text = 'require("./quoted")';
          try { require("./local"); } catch {}
        src/logo.svg: <svg/>
        src/button.ios.tsx: ""
        src/data.json: "{}"
        src/lib/index.ts: import "..";
        src/index.ts: ""
    - files:
        tsconfig.json: '{ "compilerOptions": { "rootDirs": ["src", "extra"] } }'
        src/app.ts: import "./messages";
        extra/messages.ts: ""
    - files: { test/fixtures/broken.ts: 'import "./nothing";' }
    - files:
        app/__init__.py: VERSION = 1
        app/fast.pyx: ""
        app/plugins/mail.py: from .. import VERSION, views
        app/views.py: |
          from . import VERSION, fast
          from ._version import version
          from .api_pb2 import Request
          from app.plugins import mail
          try:
              from .local_settings import DEBUG
          except ImportError:
              DEBUG = False
    - files:
        pyproject.toml: "[build-system]\nrequires = [\"maturin\"]"
        app/__init__.py: from ._core import run
    - files: { alembic/env.py: "from alembic import context", requirements.txt: alembic }
    - files: { alembic/env.py: "from alembic import context" }
    - files:
        go.mod: "module example.com/shop\nrequire example.com/shop/sdk v1.0.0"
        main.go: "package main\nimport (\n\"example.com/shop/cart\"\n\"example.com/shop/api\"\n\"example.com/shop/sdk\"\n)"
        cart/cart.go: package cart
        api/shop.proto: ""
    - files:
        src/lib.rs: |
          mod cart;
          #[cfg(windows)]
          mod windows;
          #[path = "sys/unix.rs"]
          mod sys;
          mod inline { pub struct Id; }
          pub use std::collections as maps;
        src/cart/mod.rs: use crate::{inline::Id, maps::HashMap, sys::Fd, exported_macro};
        src/sys/unix.rs: ""
        tests/it.rs: "mod common;\nuse crate::common::setup;"
        tests/common/mod.rs: ""
    - files: { Cargo.toml: "[package]", tests/highlighting/app.tsx: 'import "./hello";' }
