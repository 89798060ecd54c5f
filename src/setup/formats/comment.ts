/** `text` as a comment line in the syntax of `file`. */
export function commentFor(file: string, text: string): string {
  if (/\.mdc?$/i.test(file)) return `<!-- ${text} -->`;
  return /\.[cm]?[jt]s$/.test(file) ? `// ${text}` : `# ${text}`;
}
