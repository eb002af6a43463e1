// Looks for a failing input: first among the known inputs, then among new ones, and last at full size.
import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { HelperError } from "../judge/helpers/helper.ts";
import type { InputValidator } from "../judge/helpers/input-validator.ts";
import type { Case } from "../problem/problem.ts";
import { hash } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { sizeOf } from "../system/files.ts";
import { mapInOrder } from "../system/pool.ts";
import { forgetFailure, lastFailure } from "./failure-files.ts";
import { FULL_SIZE_INPUTS, fullSizeInput } from "./inputs/full-size.ts";
import type { GeneratedInput, InputSource, Shrinker } from "./inputs/source.ts";
import { isInputTooLarge } from "./reference.ts";
import { type Failure, ignoreHelperFailure, isHelperFailure, JudgeError, type Tester } from "./tester.ts";

export interface SearchOptions {
  seed: number;
  runs: number;
  /** The search for new inputs stops after this time. */
  seconds: number;
  /** How many inputs are tested at once. */
  jobs: number;
  onProgress(stats: SearchStats): void;
}

/** These counts include the failing input. */
export interface SearchStats {
  cases: number;
  /** The new inputs. None is tried twice. */
  runs: number;
  largestBytes: number;
  fullSize: number;
  /** Whether every input that the format allows was tried. */
  exhaustive: boolean;
}

export interface Found {
  failure: Failure;
  origin: "last" | "new" | "fullSize" | Case;
  shrinker?: Shrinker;
}

/** What became of one index of a source. */
type Attempt =
  | { outcome: "none" | "tooLarge" | "dropped"; error?: Error }
  | { outcome: "repeat" }
  | ({ outcome: "tested"; key: string; failure?: Failure } & GeneratedInput);

/** The time that the brute force gets for an input, when the source could also make a smaller one. */
const QUICK_ANSWER_SECONDS = 1;
/** After this time, no more inputs of full size are tried than one with a single test case and one with many. */
const FULL_SIZE_SECONDS = 8;
/** On a larger input, a crash of the brute force more likely means a small array than an illegal input. */
const MAX_REFUSED_BYTES = 2000;
/** After so many indices in a row without a new input, the source is taken to have no more. */
const MAX_MISSES = 150;

/** Each method returns the failure that it has found, if any. */
export class Search {
  readonly stats: SearchStats = { cases: 0, runs: 0, largestBytes: 0, fullSize: 0, exhaustive: false };
  /** For the hash of each input, the lowest index that gave it. The known inputs have the index -1. */
  private readonly firstIndex = new Map<string, number>();

  constructor(
    private readonly context: Context,
    private readonly tester: Tester,
    private readonly validator: InputValidator,
    private readonly options: SearchOptions,
  ) {}

  /** The programs or the format may have changed since then. If the input is illegal now or passes, it is forgotten. */
  async tryLastFailure(): Promise<Found | undefined> {
    const { context, tester } = this;
    const input = lastFailure(context, tester.solution);
    if (!input) return undefined;
    const failure = await this.testAgain(input).catch(ignoreHelperFailure);
    if (!failure) forgetFailure(context, tester.solution);
    return failure && { failure, origin: "last" };
  }

  private async testAgain(input: Buffer): Promise<Failure | undefined> {
    const { tester } = this;
    if (await this.validator.validate(input)) return undefined;
    const answer = await tester.reference.answerAtAnySize(input, QUICK_ANSWER_SECONDS).catch((error) => {
      const isRefused = error?.reason === "crash" && input.length <= MAX_REFUSED_BYTES;
      if (isRefused || !isInputTooLarge(error, input) || tester.solution.validator.interactor) throw error;
      return undefined;
    });
    return tester.test(input, answer, { isFresh: true });
  }

  /** A small case comes first, because it is the quickest to shrink. */
  async tryCases(cases: Case[]): Promise<Found | undefined> {
    const { stats, options } = this;
    const deadline = performance.now() + 1000 * options.seconds;
    for (const testCase of cases.toSorted((a, b) => sizeOf(a.inputFile) - sizeOf(b.inputFile))) {
      if (performance.now() > deadline) {
        this.context.warn(
          `the ${cases.length - stats.cases} largest cases were not tried, for lack of time: use judge`,
        );
        break;
      }
      const input = readFileSync(testCase.inputFile);
      this.firstIndex.set(hash([input]), -1);
      stats.cases++;
      options.onProgress(stats);
      const failure = await this.tester.testStored(testCase, input);
      if (failure) return { failure, origin: testCase };
    }
    return undefined;
  }

  /** Takes the results in the order of the inputs, so the number of jobs does not change the failure that is found. */
  async tryNewInputs(source: InputSource): Promise<Found | undefined> {
    const { stats, options } = this;
    const deadline = performance.now() + 1000 * options.seconds;
    function* indices(): Generator<number> {
      for (let index = 0; index !== source.count && performance.now() < deadline; index++) yield index;
    }
    const counts = { none: 0, repeat: 0, tooLarge: 0, dropped: 0, tested: 0 };
    let [index, misses] = [0, 0];
    let firstError: Error | undefined;
    const hasFailed = (attempt: Attempt): boolean => "failure" in attempt && attempt.failure !== undefined;
    for await (const attempt of mapInOrder(indices(), options.jobs, (one) => this.attempt(source, one), hasFailed)) {
      const isNew = attempt.outcome === "tested" && (this.firstIndex.get(attempt.key) === index || hasFailed(attempt));
      index++;
      counts[attempt.outcome === "tested" && !isNew ? "repeat" : attempt.outcome]++;
      if ("error" in attempt) firstError ??= attempt.error;
      misses = isNew ? 0 : misses + 1;
      if (misses >= Math.min(MAX_MISSES, 10 * options.runs) && source.count === undefined) break;
      if (!isNew) continue;
      stats.runs++;
      stats.largestBytes = Math.max(stats.largestBytes, attempt.input.length);
      options.onProgress(stats);
      if (attempt.failure) return { failure: attempt.failure, origin: "new", shrinker: attempt.shrinker };
      if (stats.runs === options.runs) break;
    }

    const error = firstError ?? source.firstError;
    if (stats.runs === 0 && error && (counts.repeat === 0 || source.count === undefined)) throw error;
    stats.exhaustive = index === source.count && counts.tooLarge === 0;
    this.warnOfMisses(source, counts);
    return undefined;
  }

  private async attempt(source: InputSource, index: number): Promise<Attempt> {
    const { tester, firstIndex } = this;
    await setImmediate(); // An index that runs no program must still let Node deliver a signal.
    const generated = await source.generate(index);
    if (!generated) return { outcome: "none" };
    const { input, onTooLarge } = generated;
    const key = hash([input]);
    if ((firstIndex.get(key) ?? index) < index) return { outcome: "repeat" };
    firstIndex.set(key, index);
    try {
      const failure = await tester.test(
        input,
        await tester.reference.answer(input, onTooLarge && QUICK_ANSWER_SECONDS),
      );
      return { ...generated, outcome: "tested", key, failure: failure && (await tester.confirm(failure)) };
    } catch (error) {
      const hasCrashed = error instanceof JudgeError || (error instanceof HelperError && error.reason === "crash");
      if (source.isGuessed && hasCrashed) return { outcome: "dropped", error };
      if (!onTooLarge || !isInputTooLarge(error, input) || (index === 0 && !source.isGuessed)) throw error;
      onTooLarge(error);
      return { outcome: "tooLarge", error };
    }
  }

  private warnOfMisses(
    source: InputSource,
    { tested, repeat, dropped, tooLarge }: Record<Attempt["outcome"], number>,
  ): void {
    const { warn } = this.context;
    if (dropped > 0)
      warn(`${dropped} inputs were dropped as probably illegal, since the brute force or the checker failed on them`);
    if (source.count !== undefined && tooLarge > 0) warn(`${tooLarge} inputs were too large for the brute force`);
    if (source.count === undefined && repeat >= 3 * tested && repeat > 0)
      warn(
        `only ${tested} of the ${tested + repeat} inputs ${tested === 1 ? "was" : "were"} distinct: ${source.adviceOnRepeats}`,
      );
  }

  /** These inputs have no answers. If one cannot be made or checked, the result of the search so far still stands. */
  async tryFullSize(): Promise<Found | undefined> {
    const { validator, tester, stats, options } = this;
    // An interactor may need an answer.
    if (!validator.format || stats.exhaustive || tester.solution.validator.interactor) return undefined;
    const deadline = performance.now() + 1000 * FULL_SIZE_SECONDS;
    for (let index = 0; index < FULL_SIZE_INPUTS && (index < 2 || performance.now() < deadline); index++) {
      stats.fullSize++;
      options.onProgress(stats);
      try {
        const input = await fullSizeInput(this.context, validator.format, validator, options.seed, index);
        const key = hash([input]);
        const isNew = !this.firstIndex.has(key);
        this.firstIndex.set(key, -1);
        const failure = isNew ? await tester.test(input, undefined, { isFresh: true }) : undefined;
        if (failure) return { failure, origin: "fullSize" };
        if (!isNew) stats.fullSize--;
      } catch (error) {
        if (!isHelperFailure(error)) throw error;
        stats.fullSize--;
        this.context.warn(`an input of full size was not tried: ${error.message.split("\n")[0]}`);
        // With many test cases, another attempt may succeed.
        if (index > 0 || performance.now() > deadline) break;
      }
    }
    return undefined;
  }
}
