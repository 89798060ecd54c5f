import path from "node:path";

export const EXTENSIONS = {
  typescript: [".ts", ".mts", ".cts"],
  tsx: [".tsx"],
  javascript: [".js", ".mjs", ".cjs", ".jsx"],
  python: [".py", ".pyi", ".pyw", ".ipynb"],
  go: [".go"],
  rust: [".rs"],
};

export type Language = keyof typeof EXTENSIONS;

const LANGUAGES = Object.keys(EXTENSIONS) as Language[];

export function languageOf(file: string): Language | undefined {
  const extension = path.extname(file).toLowerCase();
  return LANGUAGES.find((language) => EXTENSIONS[language].includes(extension));
}

export function isNotebook(file: string): boolean {
  return path.extname(file).toLowerCase() === ".ipynb";
}
