import type { Command, Option } from "commander";

/** Each command by every name that calls it, with its arguments and flags. Placeholders and help are free to change. */
export function commandLines(command: Command, call = command.name()): string[] {
  const operands = command.registeredArguments;
  const needed = command.options.filter(({ mandatory }) => mandatory).map(({ long }) => long);
  const defaultCommand = Reflect.get(command, "_defaultCommandName");
  return [
    call,
    `${call}: needs ${[`${operands.filter(({ required }) => required).length} arguments`, ...needed].join(", ")}`,
    ...operands.flatMap(({ variadic, argChoices = [] }, at) => [
      `${call}: takes argument ${at + 1}${variadic ? " and more" : ""}`,
      ...argChoices.map((choice) => `${call}: argument ${at + 1} may be ${choice}`),
    ]),
    ...(defaultCommand ? [`${call}: alone, runs ${defaultCommand}`] : []),
    ...command.options.flatMap(flagLines).map((line) => `${call} ${line}`),
    ...command.commands.flatMap((one) =>
      [one.name(), ...one.aliases()].flatMap((name) => commandLines(one, `${call} ${name}`)),
    ),
  ];
}

function flagLines({ long, short, required, optional, variadic, argChoices, defaultValue }: Option): string[] {
  const kind = `${argChoices ? "choice" : "value"}${variadic ? "..." : ""}`;
  const value = required ? ` <${kind}>` : optional ? ` [${kind}]` : "";
  return [
    `${long}${value}`,
    ...(short ? [`${short} is ${long}`] : []),
    ...(argChoices ?? []).map((choice) => `${long}=${choice}`),
    ...(defaultValue === undefined ? [] : [`${long} defaults to ${JSON.stringify(defaultValue)}`]),
  ];
}
