import { realpathSync } from "node:fs";
import { HelperError } from "../judge/helpers/helper.ts";
import type { Solution } from "../judge/solution.ts";
import { isUntouchedTemplate } from "../problem/programs/templates.ts";
import type { Context } from "../system/context.ts";
import { ReferenceProgram, TINY_INPUT_BYTES } from "./reference-program.ts";

/** Gives the right answer for any input. It uses the brute force, or else the problem's own solution. There may be neither. */
export class ReferenceSolution {
  readonly exists: boolean;
  readonly brute?: ReferenceProgram;
  /** Whether the brute force lays out its answers differently from the samples. They then say nothing about spacing. */
  hasOwnSpacing = false;
  /** The problem's solution, unless that is the one being tested. */
  private readonly ownSolution?: ReferenceProgram;
  /** `answerAtAnySize` uses the brute force only below this size. It drops when an input is too large. */
  private maxBruteBytes = Infinity;

  constructor(context: Context, { problem, program }: Solution) {
    const brute = problem.findProgram("brute");
    const solution = problem.findProgram("solution");
    if (brute && !isUntouchedTemplate(context, brute)) this.brute = new ReferenceProgram(context, problem, "brute");
    // A `--command` has no source, and it may well run the problem's own solution.
    const isOther = solution && program.source && realpathSync(solution) !== program.source;
    if (isOther && !isUntouchedTemplate(context, solution) && (this.brute || !problem.interactor))
      this.ownSolution = new ReferenceProgram(context, problem, "solution");
    if (this.ownSolution && !this.brute)
      context.warn("there is no brute force, so the answers are those of the problem's own solution");
    this.exists = Boolean(this.brute ?? this.ownSolution ?? problem.interactor);
    if (!this.exists && problem.checkers.length > 0)
      context.warn("there is no brute force, so the checker gets the solution's own output as the right answer");
  }

  /** Returns undefined if there is no reference solution. An interactor works without an answer, so it gets an empty one. */
  async answer(input: Buffer, seconds?: number): Promise<Buffer | undefined> {
    const { brute, ownSolution, exists } = this;
    // We do not wait longer for a slow brute force if the problem's solution can take over.
    if (brute && ownSolution && input.length > TINY_INPUT_BYTES)
      return brute.answer(input, { seconds, mayBeWarm: true });
    const program = brute ?? ownSolution;
    if (program) return program.answerPatiently(input, seconds);
    return exists ? Buffer.alloc(0) : undefined;
  }

  /** Like `answer`, but the problem's solution takes over when the input is too large for the brute force. */
  async answerAtAnySize(input: Buffer, seconds?: number): Promise<Buffer | undefined> {
    if (!this.brute || !this.ownSolution) return this.answer(input, seconds);
    try {
      if (input.length < this.maxBruteBytes) return await this.answer(input, 1);
    } catch (error) {
      if (!isInputTooLarge(error, input)) throw error;
      this.maxBruteBytes = input.length / 4;
    }
    return this.ownSolution.answerPatiently(input, seconds);
  }

  /** Returns another answer if a new process of the program that gave this one does not repeat it. */
  async recheck(input: Buffer, answer: Buffer): Promise<Buffer | undefined> {
    return (await this.brute?.recheck(input, answer)) ?? this.ownSolution?.recheck(input, answer);
  }
}

/** A crash on a tiny input is a bug in the brute force. On a larger input it is more likely a small array or stack. */
export function isInputTooLarge(error: unknown, input: Buffer): error is HelperError {
  return error instanceof HelperError && (error.reason !== "crash" || input.length > TINY_INPUT_BYTES);
}
