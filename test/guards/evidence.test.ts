import { expect, test } from "vitest";
import { guardsFor } from "../../src/guards/catalog.ts";
import { tryGuard } from "../../src/guards/examples.ts";

async function severities(language: "tsx" | "python", code: string): Promise<string[]> {
  const files = language === "tsx" ? { "src/app.tsx": `function f(a) { ${code} }` } : { "app.py": `def f(a): ${code}` };
  const guards = guardsFor(language).filter(({ evidence }) => evidence);
  const findings = await Promise.all(guards.map((guard) => tryGuard(guard, { files })));
  return findings.flat().map(({ severity }) => severity);
}

test.each([
  ["tsx", "el.innerHTML = userInput", "warning"],
  ["tsx", "el.innerHTML = a.label", "warning"],
  ["tsx", "el.innerHTML = location.hash.slice(1)", "warning"],
  ["tsx", "return <p dangerouslySetInnerHTML={{ __html: html }} />", "warning"],
  ["tsx", "el.innerHTML = slider.value", "note"],
  ["tsx", "el.innerHTML = keyNames[a.search]", "note"],
  ["tsx", "console.log(a)", "warning"],
  ["tsx", 'console.log("debug", a)', "warning"],
  ["tsx", 'console.log("User data:", a)', "warning"],
  ["tsx", 'console.log("here")', "warning"],
  ["tsx", 'console.log("Index built, search ready")', "note"],
  ["tsx", "console.log(bold(a))", "note"],
  ["python", "print(a)", "warning"],
  ["python", 'print(f"total: {a}")', "warning"],
  ["python", 'print(f"- Time spent: {a}")', "note"],
  ["python", "print(PROGRESS.format(task=a))", "note"],
  ["python", "print(banner)", "note"],
] as const)("in %s, %s is a %s", async (language, code, severity) => {
  expect(await severities(language, code)).toEqual([severity]);
});
