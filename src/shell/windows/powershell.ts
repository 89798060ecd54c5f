import { DOWNLOADED, UNKNOWN } from "../value.ts";
import { runStep } from "./cmdlets.ts";
import { asPath, bounded, type Session } from "./session.ts";

const QUOTED = /'(?:[^']|'')*'?|"(?:`[\s\S]|[^"`])*"?/.source;
const SKIPPED = /<#[\s\S]*?(?:#>|$)|#[^\n]*|`\n|[\d*]?>&\d/.source;
const TOKEN = new RegExp(
  String.raw`${SKIPPED}|@(['"])\n[\s\S]*?(?:\n\1@|$)|\$[\w:]+(?=[ \t]{0,9}=)|[\d*]?>>?|[$@]?[({]|&&|\|\||[;\n|)},&=]|` +
    String.raw`(?:${QUOTED}|\x60[\s\S]|\$\{[\w:]+\}|[^\s;|(){},&>'"\x60])+`,
  "g",
);
const VARIABLE = /`([\s\S])|\$\{?((?:env:)?\w+)\}?(?:\.(?:FullName|Path)\b)?/gi;
const ENDS_PIPELINE = [";", "\n", "&&", "||", ")", "}"];
const LIST_LIMIT = 100;

/** Reads pipelines, groups, blocks and variables. Conditions are not evaluated: every block is taken to run. */
export class PowerShell {
  readonly #tokens: string[];
  readonly #session: Session;
  readonly #variables = new Map<string, string[]>([
    ["false", ["false"]],
    ["true", ["true"]],
    ["null", [""]],
  ]);
  #at = 0;

  constructor(script: string, session: Session) {
    const skipped = new RegExp(`^(?:${SKIPPED})`);
    this.#tokens = (script.match(TOKEN) ?? []).filter((token) => !skipped.test(token));
    this.#session = session;
  }

  /** The statements up to `closer` or the end. Returns the output of the last. */
  read(closer?: string): string[] {
    let output: string[] = [];
    for (let token = this.#tokens[this.#at]; token !== undefined; token = this.#tokens[this.#at]) {
      if (!ENDS_PIPELINE.includes(token)) output = this.#statement();
      else if (this.#tokens[this.#at++] === closer) break;
    }
    return output;
  }

  #statement(): string[] {
    const [first = "", second] = this.#tokens.slice(this.#at, this.#at + 2);
    if (!first.startsWith("$") || (second !== "=" && second !== "in")) return this.#pipeline();
    this.#at += 2;
    const value = this.#pipeline().slice(0, LIST_LIMIT);
    const name = first.slice(1).toLowerCase();
    if (name.startsWith("env:")) this.#session.export(name.slice("env:".length), value.join(" "));
    else this.#variables.set(name, value);
    return [];
  }

  #pipeline(): string[] {
    let output = this.#step(undefined);
    while (this.#tokens[this.#at] === "|") {
      this.#at += this.#tokens[this.#at + 1] === "\n" ? 2 : 1;
      this.#variables.set("_", output);
      output = this.#step(output);
    }
    return output;
  }

  #step(input: string[] | undefined): string[] {
    const start = this.#at;
    const words: string[][] = [];
    const files: string[] = [];
    for (
      let token = this.#tokens[this.#at];
      token && token !== "|" && !ENDS_PIPELINE.includes(token);
      token = this.#tokens[this.#at]
    ) {
      const isRedirection = /^[\d*]?>/.test(token);
      if (token === "&" || token === "," || isRedirection) this.#at++;
      if (isRedirection) files.push(...this.#word());
      else if (token === ",") words.at(-1)?.push(...this.#word());
      else if (token !== "&") words.push(this.#word());
    }
    const source = this.#tokens.slice(start, Math.min(this.#at, start + 30)).join(" ");
    for (const file of files.filter(Boolean)) this.#session.run(["tee", "--", asPath(file)], source);
    const first = this.#tokens[start] ?? "";
    if (/^\[(system\.)?io\.directory\]::delete$/i.test(first)) {
      const [folder = UNKNOWN, recurses] = words[1] ?? [];
      this.#session.run([...(recurses === "true" ? ["rm", "-r"] : ["rmdir"]), "--", asPath(folder)], source);
    }
    // A statement that starts with a value is that value, unless `&` calls it.
    if (/^[$@('"\d[{]/.test(first)) return words.length === 1 ? (words[0] ?? []) : [UNKNOWN];
    return words.length > 0 ? runStep({ words, input, source, session: this.#session }) : [];
  }

  #word(): string[] {
    const token = this.#tokens[this.#at++] ?? "";
    if (/^[$@]?[({]$/.test(token)) {
      const output = this.read(token.endsWith("(") ? ")" : "}").slice(0, LIST_LIMIT);
      if (this.#tokens[this.#at]?.toLowerCase() !== ".downloadstring") return output;
      this.#at++;
      this.#word();
      return [DOWNLOADED];
    }
    if (/^@['"]\n/.test(token)) return [token.slice(3, -3)];
    const whole = /^\$(\w+)(?:\.FullName)?$/i.exec(token)?.[1];
    if (whole) return [...this.#variable(whole)];
    const pieces = token.match(new RegExp(`${QUOTED}|(?:\`[^]|[^'"])+`, "g")) ?? [];
    return [pieces.map((piece) => this.#piece(piece)).join("")];
  }

  #piece(piece: string): string {
    if (piece.startsWith("'")) return piece.slice(1, -1).replaceAll("''", "'");
    return (piece.startsWith('"') ? piece.slice(1, -1) : piece)
      .replace(/\$\((\$[\w:.]+)\)|\$\([^()]*\)/g, (_, variable?: string) => variable ?? UNKNOWN)
      .replace(VARIABLE, (_, escaped?: string, name = "") => escaped ?? bounded(this.#variable(name).join(" ")));
  }

  #variable(written: string): string[] {
    const name = written.toLowerCase();
    const known = this.#variables.get(name);
    if (known) return known;
    if (name === "pwd") return [this.#session.cwd];
    return [name === "home" || name.startsWith("env:") ? this.#session.variable(name.replace("env:", "")) : UNKNOWN];
  }
}
