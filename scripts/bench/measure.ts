import os from "node:os";

export interface Subject {
  name: string;
  /** The most that it may take, as a multiple of the first subject. */
  budget?: number;
  /** Untimed. */
  prepare?(): void;
  /** Throws unless the work was really done, so that a broken subject cannot look fast. */
  run(): void;
}

/** Runs the subjects in turn, round after round, so that a busy machine slows all alike. Prints a Markdown table. */
export function compare(subjects: Subject[], rounds: number, warmUpRounds = 5): void {
  const times = subjects.map((): number[] => []);
  for (let round = -warmUpRounds; round < rounds; round++) {
    for (const [at, subject] of subjects.entries()) {
      subject.prepare?.();
      const start = performance.now();
      subject.run();
      if (round >= 0) times[at]?.push(performance.now() - start);
    }
  }
  const medians = times.map((samples) => samples.sort((a, b) => a - b)[Math.floor(samples.length / 2)] ?? Number.NaN);
  console.log(
    `Median of ${rounds}. Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}.\n`,
  );
  console.log("| Run | ms | Ratio | Budget |\n|---|--:|--:|--:|");
  for (const [at, { name, budget }] of subjects.entries()) {
    const median = medians[at] ?? Number.NaN;
    const ratio = median / (medians[0] ?? Number.NaN);
    const isOver = budget !== undefined && ratio > budget;
    if (isOver) process.exitCode = 1;
    console.log(
      `| ${name} | ${median.toFixed(1)} | ${ratio.toFixed(2)}× | ${budget ? `${budget}×` : ""}${isOver ? " missed" : ""} |`,
    );
  }
}
