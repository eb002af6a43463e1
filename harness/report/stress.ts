import type { Outcome, SearchProgress } from "../stress/search.ts";
import type { Failure } from "../stress/trial.ts";
import { block, showDifference, showErrors } from "./failure.ts";
import { note, paint, visible, visibleLines } from "./terminal.ts";

const MOST_LINES = 60;
const LOG_EVERY_MS = 5000;

/** At a terminal, one line that is rewritten. In a log, a line now and then. */
export class StressProgress implements SearchProgress {
  private loggedAt = performance.now();
  private isShrinking = false;

  tried(runs: number): void {
    this.show(`inputs tried: ${runs}`);
  }

  shrunk({ input, result }: Failure): void {
    if (!this.isShrinking) this.loggedAt = Number.NEGATIVE_INFINITY;
    this.isShrinking = true;
    this.show(`found ${result.verdict}; shrinking from ${input.length} bytes`);
  }

  end(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  }

  private show(text: string): void {
    if (process.stderr.isTTY) process.stderr.write(`\r${text}\x1b[K`);
    else if (performance.now() - this.loggedAt > LOG_EVERY_MS) {
      this.loggedAt = performance.now();
      note(text);
    }
  }
}

export function stressText({ runs, failure, caveat }: Outcome, seed: number, repeat: string, saved?: string): string {
  if (!failure) return `${paint("green", "No failure")} in ${runs} random inputs (seed ${seed})`;
  const { input, expected, actual, result } = failure;
  const isLong = Math.max(...[expected, actual].map((text) => String(text).split("\n").length)) > 6;
  return [
    `${paint("red", result.verdict)} on random input ${runs} (seed ${seed}), ${caveat ?? "shrunk"}`,
    ...(result.message ? visibleLines(result.message) : []),
    ...block("input", String(input), MOST_LINES),
    ...block("expected", String(expected), MOST_LINES),
    ...block("actual", actual, MOST_LINES),
    ...(result.difference && (isLong || result.verdict === "PE") ? showDifference(result.difference) : []),
    ...showErrors(result.errorTail),
    `repeat: ${visible(repeat)}`,
    ...(saved ? [`saved: ${visible(saved)}`] : []),
  ].join("\n");
}

/** Programs read this, so a field may be added but never changed or removed. */
export function stressJson({ runs, failure, caveat }: Outcome, seed: number, saved?: string): string {
  const found = failure && {
    verdict: failure.result.verdict,
    input: String(failure.input),
    expected: String(failure.expected),
    actual: failure.actual,
  };
  return JSON.stringify({ version: 1, seed, runs, failure: found ?? null, caveat, saved }, null, 2);
}
