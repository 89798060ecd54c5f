id: IMP-02
severity: warning
message: No manifest declares this package.
fix: Use a package that the project already has, or confirm that this one exists and add it to the manifest.
check: imports/undeclared
when: edit
keywords: [import, 'from "', "from '", require(, "use ", "mod ", "extern crate", "\t\"", '_ "', ".com/"]
skip: [test, example]

examples:
  invalid:
    - files:
        package.json: '{ "dependencies": { "express": "^5.0.0" } }'
        src/app.ts: import { retry } from "express-auto-retry";
    - files: { package.json: "{}", src/app.js: 'const get = require("@acme/http/get");' }
    - files:
        package.json: '{ "devDependencies": { "@types/lodash": "4" } }'
        src/app.ts: "import { chunk } from \"lodash\";\nchunk([]);"
    - files: { package.json: "{}", tsconfig.json: '{ "extends": "@acme/tsconfig" }', src/app.ts: 'import "left-pad";' }
    - files: { requirements.txt: "flask==3.0\n# requests", src/app.py: "import os, requests" }
    - files:
        pyproject.toml: "[project]\nname = \"shop\"\ndescription = \"yaml tools\"\ndependencies = []"
        src/shop/app.py: from yaml import safe_load
    - files: { go.mod: "module shop", main.go: "package main\nimport \"github.com/acme/retry\"" }
    - files: { Cargo.toml: "[package]\nname = \"shop\"", src/lib.rs: "use serde::{Deserialize, Serialize};" }
    - files: { Cargo.toml: "[package]\nname = \"shop\"", src/lib.rs: "use rand::prelude::*;" }
  valid:
    - files:
        package.json: '{ "dependencies": { "express": "^5.0.0" } }'
        src/app.ts: |
          import fs from "fs/promises";
          import express from "express";
    - files: { src/app.ts: 'import "left-pad";', src/app.py: "import requests" }
    - files:
        package.json: '{ "workspaces": ["packages/*"], "devDependencies": { "@types/estree": "1", "next": "15" } }'
        packages/ui/package.json: '{ "name": "@acme/ui" }'
        packages/web/package.json: '{ "name": "web" }'
        packages/web/tsconfig.json: '{ "compilerOptions": { "baseUrl": "." } }'
        packages/web/vite.config.js: 'export default { resolve: { alias: { "@shared": "../shared" } } };'
        packages/web/env.d.ts: declare module "build-info";
        packages/web/settings.ts: ""
        packages/web/app.ts: |
          import { Node } from "estree";
          import "@acme/ui";
          import "web/settings";
          import "settings";
          import "@shared/dates";
          import "build-info";
          import "server-only";
          import "virtual:pwa-register";
          import "$app/stores";
          import "~icons/home";
          import "node:test";
          export let node: Node;
          import("fsevents").catch(() => undefined);
    - files:
        package.json: "{}"
        tsconfig.json: '{ "extends": "shared/tsconfig.json" }'
        node_modules/shared/tsconfig.json: '{ "compilerOptions": { "paths": { "kit/*": ["../../code/*"] } } }'
        code/dates.ts: ""
        src/app.ts: import "kit/dates";
    - files:
        requirements.txt: "-r base.txt\nPyYAML>=6\npython-dotenv\nPillow\ngoogle-cloud-storage\nodd-name"
        base.txt: fastapi[all]
        .venv/lib/python3.12/site-packages/odd_name-1.0.dist-info/RECORD: surprise/__init__.py,,
        src/helpers.py: import ujson
        src/app.py: |
          import tomllib, yaml, dotenv, helpers, surprise
          from PIL import Image
          from google.cloud import storage
          from pydantic import BaseModel
          try:
              import ujson
          except ImportError:
              ujson = None
    - files:
        pyproject.toml: "[tool.poetry.dependencies]\nhttpx = \"*\"\n[tool.poetry.group.dev.dependencies]\nrich = \"*\""
        app.py: import httpx, rich
    - files: { pyproject.toml: "[tool.ruff]\nline-length = 100", app.py: "import httpx" }
    - files:
        go.work: use ./lib
        lib/go.mod: module example.com/lib
        lib/lib.go: package lib
        app/go.mod: "module app\nrequire (\n\tgithub.com/acme/kit v1.2.0 // indirect\n)"
        app/main.go: "package main\nimport (\n\"net/http\"\n\"example.com/lib\"\n\"github.com/acme/kit/log\"\n)"
    - files:
        Cargo.toml: |
          [package]
          name = "my-shop"
          [dependencies]
          md-5 = "0.10"
          [target.'cfg(unix)'.dependencies]
          async-trait = { workspace = true }
        src/main.rs: |
          mod cart;
          use std::io::{self, Read};
          use {async_trait::async_trait, cart::Cart, io::Write, md5::Md5, my_shop::run, Color::*};
