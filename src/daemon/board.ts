import { compareFindings, type Marked, type OpenFinding, type Report } from "./reports.ts";

type Open = Marked & OpenFinding;

/** The findings and problems that stand. Each is reported when it comes, and a finding again when it goes. */
export class Board {
  readonly #report: (report: Report) => void;
  #open: Open[] = [];
  problems: string[] = [];
  checkedAt: string | null = null;

  constructor(report: (report: Report) => void) {
    this.#report = report;
  }

  get findings(): OpenFinding[] {
    return this.#open.map(({ mark: _, ...finding }) => finding);
  }

  /** The files in which `findings` differ from those that stand. */
  filesWithNews(findings: Marked[]): string[] {
    const { fresh, gone } = compareFindings(this.#open, findings);
    return [...fresh, ...gone].map(({ file }) => file);
  }

  setFindings(findings: Marked[]): void {
    const now = new Date().toISOString();
    const { earlier, fresh, gone } = compareFindings(this.#open, findings);
    this.#open = findings.map((finding) => ({ ...finding, since: earlier.get(finding)?.since ?? now }));
    this.checkedAt = now;
    for (const { mark: _, since: __, ...finding } of gone) this.#report({ event: "resolved", ...finding });
    for (const { mark: _, ...finding } of fresh) this.#report({ event: "finding", ...finding });
  }

  setProblems(problems: string[]): void {
    for (const message of problems) if (!this.problems.includes(message)) this.#report({ event: "problem", message });
    this.problems = problems;
  }
}
