/** Markup that is safe to send. Only `html` makes it, so a string can never pass for it. */
class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Html = Markup;
export type Content = Html | string | number | false | null | undefined | Content[];

/** A template whose values are escaped, for text and for attributes in quotes. Nested templates and lists are joined. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Markup(parts.map((part, at) => part.replace(/\n\s*/g, "\n") + sourceOf(values[at])).join(""));
}

function sourceOf(value: Content): string {
  if (value === false || value === null || value === undefined) return "";
  if (value instanceof Markup) return value.source;
  if (Array.isArray(value)) return value.map(sourceOf).join("");
  return String(value).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
