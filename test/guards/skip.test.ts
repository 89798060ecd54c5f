import { expect, test } from "vitest";
import { skipByContent } from "../../src/guards/skip.ts";

const BANNER = "/*! shop 1.0.0, MIT licence */\n";
const BODY = "\nfunction total(items) {\n  return items.length;\n}\n";

const OUTPUT = {
  "Rollup's UMD": `(function (global, factory) {
  typeof exports === 'object' && typeof module !== 'undefined' ? module.exports = factory() :`,
  "Rollup's CommonJS interop": "var commonjsGlobal = typeof globalThis !== 'undefined' ? globalThis : {};",
  "webpack's UMD": "(function webpackUniversalModuleDefinition(root, factory) {",
  "webpack 4": "/******/ (function(modules) { // webpackBootstrap",
  "webpack 5": "/******/ (() => { // webpackBootstrap",
  Browserify: "(function(){function r(e,n,t){function o(i,f){",
  "older Browserify": "(function e(t,n,r){function s(o,u){",
  "standalone Browserify": '(function(f){if(typeof exports==="object"&&typeof module!=="undefined"){',
  esbuild: '"use strict";\n(() => {\n  var __defProp = Object.defineProperty;',
  Svelte: "function noop() { }\nfunction safe_not_equal(a, b) {\n  return a !== b;\n}",
  Babel: "function _classCallCheck(instance, Constructor) {}",
  TypeScript: '"use strict";\nObject.defineProperty(exports, "__esModule", { value: true });',
};

test.each(Object.entries(OUTPUT))("the output of %s is generated", (_, prelude) => {
  expect(skipByContent("shop.js", BANNER + prelude + BODY)).toBe("generated");
});

test("a script that ends by naming its source map is generated", () => {
  const mark = "//# sourceMappingURL=shop.js.map\n";
  expect(skipByContent("shop.js", BODY + mark)).toBe("generated");
  expect(skipByContent("shop.js", BANNER + mark + BODY)).toBeUndefined();
});

test.each([
  ["a UMD wrapper", "shop.js", '(function (global, factory) {\n  if (typeof exports === "object") factory(exports);'],
  ["a plain wrapper", "shop.js", "(function () {\n  function add(a, b, c) {}"],
  ["a ruled comment", "shop.js", "/******/\n/* Totals */\n/******/"],
  ["a prelude in a string", "emit.js", "const prelude = 'var __defProp = Object.defineProperty;';"],
  ["talk of a bundler", "loader.js", "// webpackBootstrap defines __webpack_require__."],
  ["Babel's output in a template", "plugin.test.js", `const expected = \`\n${OUTPUT.Babel}\`;`],
  ["a template in TypeScript", "emit.ts", `const prelude = \`\n${OUTPUT.TypeScript}\`;`],
])("%s is written by a person", (_, file, opening) => {
  expect(skipByContent(file, BANNER + opening + BODY)).toBeUndefined();
});
