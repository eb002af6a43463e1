import type { Contestant } from "../judge/case.ts";
import type { Shrunk } from "../stress/minimise.ts";
import type { Tally } from "../stress/search.ts";
import type { Failure } from "../stress/trial.ts";
import { noticesSoFar } from "../system/notices.ts";
import { block } from "./blocks.ts";
import { showCause, showDialogue, showErrors, warningsOf } from "./failure.ts";
import { causeFields } from "./json.ts";
import { note, paint, visible } from "./terminal.ts";

const LOG_EVERY_MS = 5000;

/** At a terminal, one line that is rewritten. In a log, a line now and then. */
export class StressProgress {
  private shownAt = performance.now();
  private isShrinking = false;

  readonly tried = (runs: number): void => this.show(`inputs tried: ${runs}`);

  readonly shrunk = ({ input, result }: Failure): void => {
    if (!this.isShrinking) this.shownAt = Number.NEGATIVE_INFINITY;
    this.isShrinking = true;
    this.show(`found ${result.verdict}; shrinking, now at ${input.length} bytes`);
  };

  end(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  }

  private show(text: string): void {
    if (performance.now() - this.shownAt < (process.stderr.isTTY ? 50 : LOG_EVERY_MS)) return;
    this.shownAt = performance.now();
    // The cursor goes back, so that a notice in between starts a line.
    if (process.stderr.isTTY) process.stderr.write(`${text}\x1b[K\r`);
    else note(text);
  }
}

/** How `stress` or `shrink` ended. */
export interface Outcome extends Partial<Shrunk> {
  contestant: Contestant;
  /** For `stress`. */
  search?: Tally & { seed: number };
  /** What was tried, or where the failing input came from. */
  origin: string;
  /** The command that gives it again. */
  repeat?: string;
  saved?: string;
}

export function describeSearch(
  { runs, distinct, largestBytes, fullSize, seed }: Tally & { seed: number },
  hasFailed: boolean,
): string {
  if (hasFailed) return `${fullSize > 0 ? "an input of full size" : `random input ${runs}`} (seed ${seed})`;
  const full = fullSize > 0 ? `, and ${fullSize} of full size for limits and crashes alone` : "";
  return `${runs} random inputs (seed ${seed}): ${distinct} distinct, of up to ${largestBytes} bytes${full}`;
}

export function outcomeText({ failure, caveat = "shrunk", origin, repeat, saved, contestant }: Outcome): string {
  if (!failure) return `${paint("green", "No failure")} in ${visible(origin)}`;
  const { input, expected, result } = failure;
  const { output = "", dialogue, verdict, difference } = result;
  const outputs = { first: 8, width: 300 };
  const shownInput = block("input", String(input), { first: 40, width: 1000 });
  const isCut = shownInput.some((line) => line.includes("[cut")) && !saved;
  const isLong = [String(expected ?? ""), output].some((text) => text.length > 70 || text.split("\n").length > 6);
  return [
    `${paint("red", verdict)} on ${visible(`${origin}, ${caveat}`)}`,
    ...showCause({ ...result, difference: isLong || verdict === "PE" ? difference : undefined }, contestant),
    ...shownInput,
    ...(isCut ? ["note: --save keeps the whole input, and --json prints it"] : []),
    ...(expected && !dialogue ? block("expected", String(expected), outputs) : []),
    ...(dialogue ? showDialogue(dialogue, 10) : block("actual", output, outputs)),
    ...showErrors(result),
    ...(repeat ? [`repeat: ${visible(repeat)}`] : []),
    ...(saved ? [`saved: ${visible(saved)}`] : []),
  ].join("\n");
}

/** Programs read this, so a field may be added but never changed or removed. */
export function outcomeJson({ search, failure, caveat, saved, contestant }: Outcome): string {
  const found = failure && {
    verdict: failure.result.verdict,
    input: String(failure.input),
    expected: String(failure.expected ?? ""),
    hasAnswer: failure.expected !== undefined,
    actual: failure.result.output ?? "",
    warnings: warningsOf(contestant),
    ...causeFields(failure.result),
  };
  return JSON.stringify(
    { version: 1, ...search, failure: found ?? null, caveat, saved, notices: noticesSoFar() },
    null,
    2,
  );
}
