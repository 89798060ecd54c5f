const AFFIX = /^(python\d?|py|rust|rs|django|lib|binary|headless|sdk|client|api|cpu|gpu)$/;

/** Registries treat these spellings of a name as one. */
export const normalised = (name: string): string => name.toLowerCase().replace(/[-_.]+/g, "-");

/** The names, less separators, that a package commonly goes by in code: `python-dotenv` is `dotenv`, `md-5` is `md5`. */
export function spellingsOf(name: string): string[] {
  const words = normalised(name).split("-");
  const core = words.filter((word) => !AFFIX.test(word)).join("");
  return [words.join(""), core, core.replace(/^py/, ""), core.replace(/py$/, "")];
}

export const compact = (name: string): string => normalised(name).replaceAll("-", "");

/** Whether `word` stands in `text` as a whole name. */
export const mentions = (text: string, word: string): boolean => text.split(/[^\p{L}\d_]+/u).includes(word);
