import { realpathSync } from "node:fs";
import { type Answerer, answerer, buildHelper, SlowHelperError } from "../judge/helpers.ts";
import type { Program } from "../languages/build.ts";
import type { Problem } from "../problem/problem.ts";
import { findProgram, requireProgram } from "../problem/programs.ts";
import { isUntouchedTemplate } from "../problem/templates.ts";
import { MachineError, UsageError } from "../system/errors.ts";
import { notice } from "../system/notices.ts";

/** The right output for a made-up input: the brute force's, or else that of the problem's own solution. */
export class Answers {
  private readonly answerers = new Map<string, Promise<Answerer>>();
  private readonly hasBrute: boolean;
  /** Whether the problem has a solution that is not the very program on trial. */
  private readonly hasSolution: boolean;
  /** The brute force did not manage an input of this many bytes. */
  private tooMuchForBrute = Number.POSITIVE_INFINITY;

  constructor(
    private readonly problem: Problem,
    onTrial: Program,
  ) {
    const [brute, solution] = [findProgram(problem.folder, "brute"), findProgram(problem.folder, "solution")];
    // A command line may well run that solution.
    this.hasSolution =
      solution !== undefined &&
      onTrial.source !== undefined &&
      realpathSync(solution) !== onTrial.source &&
      !isUntouchedTemplate(solution);
    this.hasBrute = brute !== undefined && !((this.hasSolution || problem.interactor) && isUntouchedTemplate(brute));
  }

  get exist(): boolean {
    return this.hasBrute || this.hasSolution || this.problem.interactor !== undefined;
  }

  /** Builds what will answer, or says what is missing. */
  async prepare(): Promise<void> {
    if (!this.exist) requireProgram(this.problem.folder, "brute");
    if (this.hasBrute) await this.answererOf("brute");
    else if (!this.problem.interactor)
      notice("there is no brute force, so the answers are those of the problem's own solution");
  }

  /** Throws a `SlowHelperError` if there is none within so many seconds. */
  async get(input: Buffer, seconds?: number): Promise<Buffer> {
    if (!this.hasBrute && this.problem.interactor) return Buffer.alloc(0);
    return this.ask(this.hasBrute ? "brute" : "solution", input, seconds);
  }

  /** As `get`, but the solution steps in for an input that is too much for the brute force. */
  async getAtAnySize(input: Buffer, seconds?: number): Promise<Buffer> {
    if (!this.hasBrute || !this.hasSolution) return this.get(input, seconds);
    try {
      if (input.length < this.tooMuchForBrute / 4) return await this.ask("brute", input, 1);
    } catch (error) {
      if (!isHelpersLimit(error, input)) throw error;
      this.tooMuchForBrute = input.length;
    }
    return this.ask("solution", input, seconds);
  }

  private async ask(role: "brute" | "solution", input: Buffer, seconds?: number): Promise<Buffer> {
    return (await this.answererOf(role))(
      input,
      ` on the input ${JSON.stringify(String(input.subarray(0, 200)))}`,
      seconds,
    );
  }

  private answererOf(role: "brute" | "solution"): Promise<Answerer> {
    const { problem, answerers } = this;
    if (!answerers.has(role))
      answerers.set(
        role,
        buildHelper(problem, role).then((helper) => answerer(problem, helper)),
      );
    return answerers.get(role) as Promise<Answerer>;
  }
}

/** On a tiny input, a brute force's crash is a bug in it. On a larger one it is more likely a short array or a deep recursion. */
export function isHelpersLimit(error: unknown, input: Buffer): error is UsageError {
  if (error instanceof SlowHelperError) return true;
  return (
    error instanceof UsageError &&
    !(error instanceof MachineError) &&
    (input.length > 40 || /memory/i.test(error.message))
  );
}
