import path from "node:path";
import { commandText, flatName, hintField } from "../../prompts/render.ts";
import type { Shelf } from "../../prompts/shelf.ts";
import { withFrontMatter } from "../../rules/render.ts";

export const rooShelf: Shelf = ({ root }, { commands }) =>
  commands.map((command) => ({
    path: path.join(root, ".roo", "commands", `${flatName(command)}.md`),
    text: withFrontMatter(
      [`description: ${JSON.stringify(command.description)}`, hintField(command)],
      commandText(command),
    ),
  }));
