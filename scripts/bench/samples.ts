export interface Sample {
  language: string;
  file: string;
  /** 400 lines, with one old finding, so that both versions of the file have to be parsed. */
  text: string;
  /** An edit that introduces a finding of `rule`. */
  edit: { from: string; to: string; rule: string };
}

const repeat = (count: number, part: (n: number) => string): string =>
  Array.from({ length: count }, (_, n) => part(n)).join("");

export const SAMPLES: Sample[] = [
  {
    language: "TypeScript",
    file: "src/orders.ts",
    text: repeat(
      40,
      (n) => `export async function total${n}(order: Order, rates: Map<string, number>): Promise<number> {
  const lines = order.lines.filter((line) => line.quantity > ${n});
  try {
    const rate = rates.get(order.currency) ?? (await fetchRate(order.currency));
    return lines.reduce((sum, line) => sum + line.price * line.quantity * rate, ${n});
  } catch (error) {
    ${n === 3 ? "" : `throw new PricingError(\`order ${n}\`, { cause: error });`}
  }
}

`,
    ),
    edit: { from: "throw new PricingError(`order 20`, { cause: error });", to: "", rule: "U-17" },
  },
  {
    language: "Python",
    file: "shop/orders.py",
    text: repeat(
      40,
      (n) => `def total_${n}(order: Order, rates: dict[str, float]) -> float:
    lines = [line for line in order.lines if line.quantity > ${n}]
    try:
        rate = rates.get(order.currency) or fetch_rate(order.currency)
        return sum(line.price * line.quantity * rate for line in lines) + ${n}
    except Exception as error:
        ${n === 3 ? "pass" : `raise PricingError("order ${n}") from error`}
    return 0.0


`,
    ),
    edit: { from: 'raise PricingError("order 20") from error', to: "pass", rule: "U-17" },
  },
];

/** Locks a statement in the function that the edit changes, and in two others. */
export function withLocks(sample: Sample): Sample {
  const comment = sample.language === "Python" ? "#" : "//";
  const text = sample.text.replace(
    /^( +).*line\.quantity > (?:5|20|35)\b/gm,
    `$1${comment} lock: free samples are never billed\n$&`,
  );
  return { ...sample, text };
}

export function largeRepository(files: number, locked: number): Record<string, string> {
  return Object.fromEntries(
    Array.from({ length: files }, (_, n) => {
      const lock = n % (files / locked) === 0 ? `  // lock: limit ${n} was agreed with finance\n` : "";
      const text = `export function allow${n}(amount: number): boolean {\n${lock}  if (amount > ${n}) return false;\n  return true;\n}\n`;
      return [`packages/p${n % 20}/src/m${n % 500}/limit${n}.ts`, text];
    }),
  );
}
