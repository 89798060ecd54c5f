import type { Cursor } from "./cursor.ts";
import type { Listener, Operand } from "./operand.ts";
import { combined } from "./values.ts";

/** Awk joins strings by putting them side by side, and has pipes and redirections of its own. */
export function awkExpression(cursor: Cursor, operand: () => Operand, listener: Listener): Operand {
  const prints = cursor.take("print", "printf");
  const sideBySide = (): string => {
    let value: Operand = { text: "" };
    while (cursor.startsOperand() && !cursor.startsBlock()) value = combined(value, "+", operand());
    return value.text;
  };
  if (cursor.startsBlock()) return operand();
  const text = sideBySide();
  while (prints && cursor.take(",")) sideBySide();
  if (prints && cursor.take(">", ">>")) listener.write(sideBySide());
  else if (prints && cursor.take("|")) listener.run(sideBySide(), text);
  else if (cursor.take("|")) listener.run(text);
  return { text };
}
