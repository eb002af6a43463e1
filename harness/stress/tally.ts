import { quote } from "../format/reader/cursor.ts";
import { HelperError } from "../judge/helpers/helper.ts";
import type { Attempt } from "./attempt.ts";
import type { InputSource } from "./inputs/source.ts";

/** With fewer inputs, it can be chance that all have the same answer. */
const MIN_SAME_ANSWERS = 10;

/** Counts what became of the new inputs, so that the user learns what was not tested. */
export class Tally {
  readonly counts = { none: 0, repeat: 0, tooLarge: 0, dropped: 0, tested: 0 };
  timeouts = 0;
  private firstError?: Error;
  /** Only the first two different answers are kept. */
  private readonly answers = new Set<string>();

  add(attempt: Attempt): void {
    this.counts[attempt.outcome]++;
    if (attempt.outcome === "tested" && attempt.answer && this.answers.size < 2)
      this.answers.add(String(attempt.answer).trim());
    const error = "error" in attempt ? attempt.error : undefined;
    this.firstError ??= error;
    if (error instanceof HelperError && error.reason === "time") this.timeouts++;
  }

  /** Throws if nothing was tested, because "no failure" would then be no result. */
  noticesFor(sources: InputSource[]): string[] {
    const { tested, repeat, dropped, tooLarge } = this.counts;
    const { count, adviceOnRepeats } = sources[sources.length - 1];
    const error = this.firstError ?? sources.findLast(({ firstError }) => firstError)?.firstError;
    if (tested === 0 && error && (repeat === 0 || count === undefined || this.firstError)) throw error;
    const notices: string[] = [];
    if (dropped > 0)
      notices.push(
        `${dropped} inputs were dropped as probably illegal, since the brute force or the checker failed on them`,
      );
    if (tooLarge > 0)
      notices.push(`${tooLarge} ${tooLarge === 1 ? "input was" : "inputs were"} too large to be tested`);
    const hasManyRepeats = count === undefined && repeat >= Math.max(1, 3 * tested);
    if (hasManyRepeats && adviceOnRepeats) {
      const verb = tested === 1 ? "was" : "were";
      notices.push(`only ${tested} of the ${tested + repeat} inputs ${verb} distinct: ${adviceOnRepeats}`);
    }
    if (this.answers.size === 1 && tested >= MIN_SAME_ANSWERS)
      notices.push(describeSameAnswer([...this.answers][0], tested));
    return notices;
  }
}

/** Two programs that ignore the input, or that both write to a file, always agree. */
function describeSameAnswer(answer: string, inputs: number): string {
  const fact = `the answer was ${answer ? quote(answer) : "empty"} for all ${inputs} new inputs, so they show little`;
  return `${fact}. Check that the programs use standard input and output, and that the inputs can have other answers`;
}
