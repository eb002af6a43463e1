import { realpathSync } from "node:fs";
import { BruteForce } from "../judge/helpers/brute-force.ts";
import { buildHelper, HelperError } from "../judge/helpers/helper.ts";
import type { PreparedSolution } from "../judge/solution.ts";
import { canDebug } from "../languages/table.ts";
import type { Problem } from "../problem/problem.ts";
import { isUntouchedTemplate } from "../problem/programs/templates.ts";
import type { Context } from "../system/context.ts";
import { ignoreHelperFailure } from "../system/errors.ts";

type ReferenceRole = "brute" | "solution";

const TINY_INPUT_BYTES = 40;
const SMALL_INPUT_BYTES = 1000;
const DEBUG_SECONDS = 5;

/** Gives the right answer for any input. It uses the brute force, or else the problem's own solution. There may be neither. */
export class ReferenceSolution {
  private readonly problem: Problem;
  private readonly programs = new Map<ReferenceRole, Promise<BruteForce>>();
  private readonly hasBrute: boolean;
  /** Whether the problem has a solution other than the one that is being tested. */
  private readonly hasSolution: boolean;
  /** The size of an input that was too large for the brute force. */
  private bruteLimitBytes = Number.POSITIVE_INFINITY;
  /** Whether the brute force was seen to remember something from an earlier input. */
  private keepsState = false;
  /** The time of the quickest answer so far. A program may need that much for every input, to build a sieve for example. */
  private startUpSeconds?: number;
  private smallestAnswered?: Buffer;

  constructor(
    private readonly context: Context,
    { problem, program }: PreparedSolution,
  ) {
    this.problem = problem;
    const [brute, solution] = [problem.findProgram("brute"), problem.findProgram("solution")];
    // A `--command` has no source, and it may well run the problem's own solution.
    const isOther = solution && program.source && realpathSync(solution) !== program.source;
    this.hasSolution = Boolean(isOther) && !isUntouchedTemplate(context, solution as string);
    this.hasBrute = brute !== undefined && !isUntouchedTemplate(context, brute);
  }

  get exists(): boolean {
    return this.hasBrute || this.hasSolution || this.problem.interactor !== undefined;
  }

  /** Builds the brute force, if there is one. */
  async prepare(): Promise<BruteForce | undefined> {
    if (!this.hasBrute && this.hasSolution && !this.problem.interactor)
      this.context.warn("there is no brute force, so the answers are those of the problem's own solution");
    return this.hasBrute ? this.programOf("brute") : undefined;
  }

  /** Returns undefined if there is no reference solution. An interactor works without an answer, so it gets an empty one. */
  async answer(input: Buffer, seconds?: number): Promise<Buffer | undefined> {
    if (!this.exists) return undefined;
    if (!this.hasBrute && this.problem.interactor) return Buffer.alloc(0);
    return this.ask(this.hasBrute ? "brute" : "solution", input, seconds);
  }

  /** Like `answer`, but the problem's solution takes over when the input is too large for the brute force. */
  async answerAtAnySize(input: Buffer, seconds?: number): Promise<Buffer | undefined> {
    if (!this.hasBrute || !this.hasSolution) return this.answer(input, seconds);
    try {
      if (input.length < this.bruteLimitBytes / 4) return await this.ask("brute", input, 1);
    } catch (error) {
      if (!isInputTooLarge(error, input)) throw error;
      this.bruteLimitBytes = input.length;
    }
    return this.ask("solution", input, seconds);
  }

  /** Computes the answer again in a fresh process, and returns it if it is different. */
  async recheck(input: Buffer, answer: Buffer): Promise<Buffer | undefined> {
    if (!this.hasBrute || input.length >= this.bruteLimitBytes / 4) return undefined;
    const brute = await this.programOf("brute");
    await this.checkMemoryAccesses(brute, input);
    // Another job may have switched to the debug build since this answer was computed.
    const mayDiffer = brute.sharesProcess || brute.helper.isDebug;
    const fresh = mayDiffer && (await brute.answer(input, { task: taskOf(input), isFresh: true }));
    if (!fresh || fresh.equals(answer)) return undefined;
    this.keepsState = true;
    const cause = "gave two answers for one input, perhaps because of a global variable";
    this.context.warn(`${brute.helper.title} ${cause}: each input now gets a new process`);
    return fresh;
  }

  /** With a small fixed array, C or C++ can give a wrong answer without a crash. Its debug build throws on such an input. */
  private async checkMemoryAccesses({ helper }: BruteForce, input: Buffer): Promise<void> {
    const { context, problem, smallestAnswered } = this;
    if (!canDebug(helper.language) || helper.isDebug) return;
    const program = await problem.build(helper.source, { debug: true }).catch(ignoreHelperFailure);
    const checked = program && new BruteForce(context, problem, { ...helper, ...program });
    const faultOn = (one: Buffer): Promise<HelperError | undefined> | undefined =>
      checked?.answer(one, { task: taskOf(one), seconds: DEBUG_SECONDS }).then(
        () => undefined,
        (error) => (error instanceof HelperError && error.reason === "crash" ? error : ignoreHelperFailure(error)),
      );
    const fault = await faultOn(input);
    if (!fault || !checked) return;
    // A fault that the smallest input has too does not come from the size, and it may well be harmless.
    if (smallestAnswered && (await faultOn(smallestAnswered)))
      return context.warn(`${helper.title} may be wrong: ${fault.detail.split("\n")[0]}`);
    this.programs.set("brute", Promise.resolve(checked));
    throw fault;
  }

  recordAnswer(input: Buffer, startedAt: number): void {
    if (input.length < (this.smallestAnswered?.length ?? Number.POSITIVE_INFINITY)) this.smallestAnswered = input;
    const seconds = (performance.now() - startedAt) / 1000;
    this.startUpSeconds = Math.min(this.startUpSeconds ?? seconds, seconds);
  }

  private async ask(role: ReferenceRole, input: Buffer, seconds?: number): Promise<Buffer> {
    const program = await this.programOf(role);
    const startedAt = performance.now();
    const { startUpSeconds, keepsState } = this;
    try {
      const allowed = seconds && seconds + 2 * (startUpSeconds ?? 0);
      const answer = await program.answer(input, { task: taskOf(input), seconds: allowed, isFresh: keepsState });
      this.recordAnswer(input, startedAt);
      return answer;
    } catch (error) {
      const hasStandIn = role === "brute" && this.hasSolution && input.length > TINY_INPUT_BYTES;
      const mayBeStartUp = seconds && startUpSeconds === undefined && input.length <= SMALL_INPUT_BYTES && !hasStandIn;
      if (!mayBeStartUp || !(error instanceof HelperError) || error.reason !== "time") throw error;
      // A program that never answers gets its full time only once.
      return this.ask(role, input).finally(() => {
        this.startUpSeconds ??= 0;
      });
    }
  }

  private programOf(role: ReferenceRole): Promise<BruteForce> {
    const { context, problem, programs } = this;
    const program =
      programs.get(role) ??
      buildHelper(context, problem, role).then((helper) => new BruteForce(context, problem, helper));
    programs.set(role, program);
    return program;
  }
}

function taskOf(input: Buffer): string {
  return `on the input ${JSON.stringify(String(input.subarray(0, 200)))}`;
}

/** A crash on a tiny input is a bug in the brute force. On a larger input it is more likely a small array or stack. */
export function isInputTooLarge(error: unknown, input: Buffer): error is HelperError {
  return error instanceof HelperError && (error.reason !== "crash" || input.length > TINY_INPUT_BYTES);
}
