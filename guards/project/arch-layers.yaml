id: ARCH-01
severity: error
message: This import crosses into a layer that its own may not use.
fix: Move the shared code to a layer that both may use, or have the caller pass it in.
check: imports/layers
when: edit
keywords: [import, 'from "', "from '", require(, "use ", "mod ", "extern crate", "\t\"", '_ "', ".com/"]
skip: [test]

examples:
  invalid:
    - config: &layers
        layers:
          - { name: repo, paths: [repo] }
          - { name: ui, paths: ["**/ui/**", src/ui.rs], allowed_deps: [repo] }
      files:
        src/repo/users.ts: import { toast } from "../ui/toast";
        src/ui/toast.ts: export const toast = () => {};
    - config: *layers
      files:
        tsconfig.json: '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }'
        src/repo/users.ts: import type { Toast } from "@/ui/toast";
        src/ui/toast.ts: ""
    - config: *layers
      files: { app/repo/users.py: "from app.ui import forms, toast", app/ui/forms.py: "", app/ui/toast.py: "" }
    - config: *layers
      files: { go.mod: "module shop", repo/users.go: "package repo\nimport \"shop/ui\"", ui/toast.go: "package ui" }
    - config: *layers
      files: { src/lib.rs: "mod repo;\nmod ui;", src/repo/mod.rs: "use crate::ui::{Form, Toast};", src/ui.rs: "" }
    - config: *layers
      files: { src/lib.rs: "mod repo;\nmod ui;", src/repo.rs: "use super::ui::Toast;", src/ui.rs: "" }
    - files:
        .vibeguard-architecture.yaml: |
          layers:
            - { name: types, paths: [src/types/], allowed_deps: [] }
            - { name: service, paths: [src/service/], allowed_deps: [types] }
        web/src/types/user.ts: import "../service/users";
        web/src/service/users.ts: ""
  valid:
    - config: *layers
      files:
        src/ui/page.ts: import { users } from "../repo/users";
        src/repo/users.ts: export const users = [];
    - config: *layers
      files:
        src/repo/users.ts: "import \"./db\";\nimport \"../util\";"
        src/repo/db.ts: ""
        src/repo/users.test.ts: import "../ui/toast";
        src/reports/daily.ts: import "../ui/toast";
        src/util.ts: import "./ui/toast";
        src/ui/toast.ts: ""
    - files: { src/repo/users.ts: 'import "../ui/toast";', src/ui/toast.ts: "" }
