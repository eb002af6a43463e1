import { HelperError } from "../judge/helpers/helper.ts";
import type { Attempt } from "./attempt.ts";
import type { InputSource } from "./inputs/source.ts";

/** Counts what became of the new inputs, so that the user learns which were not tested. */
export class Tally {
  readonly counts = { none: 0, repeat: 0, tooLarge: 0, dropped: 0, tested: 0 };
  timeouts = 0;
  private firstError?: Error;

  add(attempt: Attempt): void {
    this.counts[attempt.outcome]++;
    const error = "error" in attempt ? attempt.error : undefined;
    this.firstError ??= error;
    if (error instanceof HelperError && error.reason === "time") this.timeouts++;
  }

  /** Throws if nothing was tested, because "no failure" would then be no result. */
  noticesFor(source: InputSource): string[] {
    const { tested, repeat, dropped, tooLarge } = this.counts;
    const error = this.firstError ?? source.firstError;
    if (tested === 0 && error && (repeat === 0 || source.count === undefined || this.firstError)) throw error;
    const hasManyRepeats = source.adviceOnRepeats && source.count === undefined && repeat >= Math.max(1, 3 * tested);
    return [
      dropped > 0 &&
        `${dropped} inputs were dropped as probably illegal, since the brute force or the checker failed on them`,
      tooLarge > 0 && `${tooLarge} ${tooLarge === 1 ? "input was" : "inputs were"} too large to be tested`,
      hasManyRepeats &&
        `only ${tested} of the ${tested + repeat} inputs ${tested === 1 ? "was" : "were"} distinct: ${source.adviceOnRepeats}`,
    ].filter((notice) => typeof notice === "string" && notice !== "") as string[];
  }
}
