// One program that gives right answers, and what the search has learnt about it.
import { BruteForce } from "../judge/helpers/brute-force.ts";
import { buildHelper, type Helper, HelperError } from "../judge/helpers/helper.ts";
import type { CallOptions } from "../judge/helpers/module-process.ts";
import { canDebug } from "../languages/table.ts";
import type { Problem } from "../problem/problem.ts";
import type { Context } from "../system/context.ts";
import { ignoreHelperFailure, isHelperFailure } from "../system/errors.ts";

/** A crash on an input of up to this size is a bug, and not a small array. */
export const TINY_INPUT_BYTES = 40;
const SMALL_INPUT_BYTES = 1000;
const DEBUG_SECONDS = 5;

export class ReferenceProgram {
  private built?: Promise<BruteForce>;
  /** Whether the program was seen to remember something from an earlier input. */
  private keepsState = false;
  /** The time of the quickest answer so far. A program may need that much for every input, to build a sieve for example. */
  private startUpSeconds?: number;
  private smallestAnswered?: Buffer;
  /** Says for each answer of this program whether it came from a warm run. */
  private readonly answers = new WeakMap<Buffer, { isWarm?: boolean }>();

  constructor(
    private readonly context: Context,
    private readonly problem: Problem,
    private readonly role: "brute" | "solution",
  ) {}

  build(): Promise<BruteForce> {
    const { context, problem, role } = this;
    this.built ??= buildHelper(context, problem, role).then((helper) => new BruteForce(context, problem, helper));
    return this.built;
  }

  /** The program gets its start-up time in addition to `seconds`. */
  async answer(input: Buffer, { seconds, task = taskOf(input), mayBeWarm }: CallOptions = {}): Promise<Buffer> {
    const program = await this.build();
    const startedAt = performance.now();
    const allowed = seconds && seconds + 2 * (this.startUpSeconds ?? 0);
    const { output, isWarm } = await program.answer(input, {
      task,
      seconds: allowed,
      mayBeWarm: mayBeWarm && !this.keepsState,
    });
    this.answers.set(output, { isWarm });
    this.startUpSeconds = Math.min(this.startUpSeconds ?? Infinity, (performance.now() - startedAt) / 1000);
    if (input.length < (this.smallestAnswered?.length ?? Infinity)) this.smallestAnswered = input;
    return output;
  }

  /** Like `answer`, but until the start-up time is known, a small input that takes too long gets the full time. */
  async answerPatiently(input: Buffer, seconds?: number): Promise<Buffer> {
    const mayBeStartUp = seconds && this.startUpSeconds === undefined && input.length <= SMALL_INPUT_BYTES;
    return this.answer(input, { seconds, mayBeWarm: true }).catch((error) => {
      if (!mayBeStartUp || !(error instanceof HelperError) || error.reason !== "time") throw error;
      // A program that never answers gets its full time only once.
      return this.answer(input, { mayBeWarm: true }).finally(() => {
        this.startUpSeconds ??= 0;
      });
    });
  }

  /** If this program gave the answer, computes it again in a new process, and returns it if it is different. */
  async recheck(input: Buffer, answer: Buffer): Promise<Buffer | undefined> {
    const origin = this.answers.get(answer);
    if (!origin) return undefined;
    const { helper } = await this.build();
    if (this.role === "brute" && canDebug(helper.language) && !helper.isDebug)
      await this.checkMemoryAccesses(helper, input);
    // Another job may have switched to the debug build since this answer was computed.
    const fresh = (origin.isWarm || helper.isDebug) && (await this.answer(input));
    if (!fresh || fresh.equals(answer)) return undefined;
    this.keepsState = true;
    const cause = "gave two answers for one input, perhaps because of a global variable or the order of a set";
    this.context.warn(`${helper.title} ${cause}: each input now gets a new process`);
    return fresh;
  }

  /** With a small fixed array, C or C++ can give a wrong answer without a crash. Its debug build throws on such an input. */
  private async checkMemoryAccesses(helper: Helper, input: Buffer): Promise<void> {
    const { context, problem, smallestAnswered } = this;
    const program = await problem.build(helper.source, { debug: true }).catch(ignoreHelperFailure);
    if (!program) return;
    const checked = new BruteForce(context, problem, { ...helper, ...program });
    const faultOn = (one: Buffer): Promise<HelperError | undefined> =>
      crashOf(checked.answer(one, { task: taskOf(one), seconds: DEBUG_SECONDS }));
    const fault = await faultOn(input);
    if (!fault) return;
    // A fault that the smallest input has too does not come from the size, and it may well be harmless.
    if (smallestAnswered && (await faultOn(smallestAnswered)))
      return context.warn(`${helper.title} may be wrong: ${fault.detail.split("\n")[0]}`);
    this.built = Promise.resolve(checked);
    throw fault;
  }
}

/** A run that only exceeds a limit is no crash. */
async function crashOf(run: Promise<unknown>): Promise<HelperError | undefined> {
  try {
    await run;
  } catch (error) {
    if (!isHelperFailure(error)) throw error;
    if (error instanceof HelperError && error.reason === "crash") return error;
  }
  return undefined;
}

function taskOf(input: Buffer): string {
  return `on the input ${JSON.stringify(String(input.subarray(0, 200)))}`;
}
