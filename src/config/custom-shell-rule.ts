/** An entry of `shell.rules`, after validation. */
export interface CustomShellRule {
  id: string;
  program: string;
  /** The words that follow the program, options aside. */
  subcommand: string[];
  /** One of these must be among the arguments, if any are listed. */
  args: string[];
  /** None of these may be. */
  unless: string[];
  level: "off" | "note" | "warning" | "ask" | "error";
  message: string;
  alternative: string;
}
