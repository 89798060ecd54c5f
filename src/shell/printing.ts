import { quoteWords } from "./quote.ts";

const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", "\\": "\\" };
const CONVERSION = /%(?:%|[-+ #\d.]{0,12}[a-zA-Z])/g;

export function echo(args: string[]): string {
  const start = args.findIndex((arg) => !/^-[neE]+$/.test(arg));
  const flags = args.slice(0, start < 0 ? undefined : start).join("");
  const text = start < 0 ? "" : args.slice(start).join(" ");
  return (flags.includes("e") ? unescaped(text) : text) + (flags.includes("n") ? "" : "\n");
}

/** The format is used again until the values run out. Widths are ignored. */
export function printf([format = "", ...values]: string[], spend: (work: number) => void): string {
  const template = unescaped(format);
  let output = "";
  let used = 0;
  do {
    spend(template.length);
    output += template.replace(CONVERSION, (conversion) => {
      if (conversion === "%%") return "%";
      const value = values[used++] ?? "";
      if (conversion.endsWith("q")) return quoteWords([value]);
      return conversion.endsWith("b") ? unescaped(value) : value;
    });
  } while (used > 0 && used < values.length);
  return output;
}

export function unescaped(text: string): string {
  return text.replace(
    /\\(?:x([\da-fA-F]{1,2})|(0?[0-7]{1,3})|(.))/g,
    (whole, hex?: string, octal?: string, letter = "") => {
      if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
      return octal ? String.fromCharCode(Number.parseInt(octal, 8)) : (ESCAPES[letter] ?? whole);
    },
  );
}
