import path from "node:path";

/** How a kind of file spells a comment. A new lock takes the first form. */
export type CommentStyle = readonly (readonly [open: string, close?: string])[];

const HASH = ["#"] as const;
const SLASHES = ["//"] as const;
const DASHES = ["--"] as const;
const STARS = ["/*", "*/"] as const;
const MARKUP = ["<!--", "-->"] as const;

/** Extensions and whole names, in lower case. */
const STYLES: [CommentStyle, string][] = [
  [
    [HASH],
    "py pyi pyw ipynb rb rake gemspec ru sh bash zsh ksh fish yaml yml toml pl pm r jl ex exs nix ps1 psm1 mk cmake bzl bazel " +
      "star graphql gql env conf properties rego tcl awk nim cr coffee gd service feature dockerfile containerfile " +
      "makefile gnumakefile justfile gemfile rakefile vagrantfile procfile caddyfile codeowners cmakelists.txt " +
      "requirements.txt constraints.txt robots.txt gitignore dockerignore gitattributes editorconfig htaccess npmrc",
  ],
  [
    [SLASHES, STARS],
    "ts mts cts tsx js mjs cjs jsx go rs java c h cc cpp cxx hh hpp hxx cs kt kts scala swift dart groovy gradle proto " +
      "sol zig m mm fs jsonc json5 prisma scss less cue bicep glsl wgsl cu v sv mod jenkinsfile",
  ],
  [[HASH, SLASHES, STARS], "tf tfvars hcl"],
  [[SLASHES, HASH, STARS], "php jsonnet"],
  [[DASHES, STARS, HASH], "sql psql"],
  [[DASHES], "lua hs elm adb vhd"],
  [[STARS], "css"],
  [[MARKUP, SLASHES, STARS], "html htm vue svelte astro"],
  [[MARKUP], "xml svg xaml csproj props plist xsd"],
  [[[";"], HASH], "ini cfg clj cljs el lisp scm asm"],
  [[["%"]], "erl hrl tex"],
  [[["(*", "*)"]], "ml mli"],
  [[["::"], ["REM "]], "bat cmd"],
  // Prose, and data that quotes code: a lock there is an example.
  [[], "md mdx mdc markdown rst txt text adoc asciidoc org json jsonl csv tsv log diff patch snap map cast"],
  [[], "readme license changelog notice cursorrules windsurfrules clinerules"],
];

/** What is read as a comment in a kind of file that is not listed. */
export const COMMON_STYLE: CommentStyle = [HASH, SLASHES, DASHES, STARS, MARKUP, [";"]];

/** Empty for a file that has no comments, and `undefined` for an unknown kind. */
export function commentStyleOf(file: string): CommentStyle | undefined {
  const name = path.posix.basename(file).toLowerCase();
  const parts = name.split(".");
  // `Dockerfile.dev` and `.env.local` go by their first part.
  for (const key of [name, parts.at(-1), /^(\w+file|\.env)\./.test(name) && (parts[0] || parts[1])]) {
    const found = key && STYLES.find(([, keys]) => ` ${keys} `.includes(` ${key} `));
    if (found) return found[0];
  }
  return undefined;
}
