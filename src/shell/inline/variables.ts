import { isKnown, UNKNOWN } from "../value.ts";
import { ITEM_LIMIT, OPAQUE, type Operand } from "./operand.ts";
import { combined, memberOf } from "./values.ts";

/** The names that inline code has bound, all in one scope. */
export class Variables {
  readonly #values = new Map<string, Operand>();

  /** A name that was never bound stands for itself. */
  get(name: string): Operand {
    return this.#values.get(name) ?? { ...OPAQUE, name };
  }

  set(name: string, value: Operand): void {
    this.#values.set(name, value);
  }

  assign(name: string, sign: string, value: Operand): void {
    this.set(name, sign === "+=" || sign === ".=" ? combined(this.get(name), "+", value) : value);
  }

  /** Binds the names in a pattern such as `{ execSync: run }` or `[first, second]`. */
  unpack(pattern: Operand, source: Operand, parameters: string[]): void {
    for (const [at, item] of (pattern.items ?? []).entries()) {
      const key = item.key ?? item.name ?? "";
      const listed = source.items?.[0]?.key ? entryOf(source.items, key) : source.items?.[at];
      // Of an unknown module, the function's own name is the best that is known.
      const member = isKnown(source.name ?? UNKNOWN) ? memberOf(source, key, parameters) : { ...OPAQUE, name: key };
      const value = listed ? unkeyed(listed) : member;
      if (item.items) this.unpack(item, value, parameters);
      else if (item.name && (item.key || listed)) this.set(item.name, value);
    }
  }
}

function entryOf(mapping: Operand[], key: string): Operand | undefined {
  return mapping.slice(0, ITEM_LIMIT).find((entry) => entry.key === key);
}

/** With its key, a value would pass for a keyword argument. */
function unkeyed({ key: _, ...value }: Operand): Operand {
  return value;
}
