// Looks for a failing input: first among the known inputs, then among new ones, and last at full size.
import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { addIfNew } from "../format/iterations.ts";
import type { InputValidator } from "../judge/helpers/input-validator.ts";
import type { Case } from "../problem/problem.ts";
import { hash } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { ignoreHelperFailure, isHelperFailure } from "../system/errors.ts";
import { sizeOf } from "../system/files.ts";
import { mapInOrder } from "../system/pool.ts";
import { type Attempt, attemptInput, QUICK_ANSWER_SECONDS } from "./attempt.ts";
import { forgetFailure, lastFailure } from "./failure-files.ts";
import { FULL_SIZE_INPUTS, fullSizeInput } from "./inputs/full-size.ts";
import type { InputSource, Shrinker } from "./inputs/source.ts";
import { isInputTooLarge } from "./reference.ts";
import { Tally } from "./tally.ts";
import type { Failure, Tester } from "./tester.ts";

/** A search ends at whichever of these two comes first. */
export interface Budget {
  runs: number;
  seconds: number;
}

export interface SearchOptions {
  seed: number;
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
  /** A number is that of a new input. */
  origin: "last" | number | "fullSize" | Case;
  shrinker?: Shrinker;
}

/** After this time, no more inputs of full size are tried than one with a single test case and one with many. */
const FULL_SIZE_SECONDS = 8;
/** On a larger input, a crash of the brute force more likely means a small array than an illegal input. */
const MAX_REFUSED_BYTES = 2000;
/** After so many indices in a row without a new input, the source is taken to have no more. */
const MAX_MISSES = 150;
/** An illegal input can make a brute force loop. After so many time-outs, a guessed source is not worth more time. */
const MAX_TIMEOUTS = 8;

/** Each method returns the failure that it has found, if any. */
export class Search {
  readonly stats: SearchStats = { cases: 0, runs: 0, largestBytes: 0, fullSize: 0, exhaustive: false };
  /** The hashes of the inputs that have been tried. */
  private readonly tried = new Set<string>();
  private readonly tally = new Tally();
  private lastSource?: InputSource;
  /** A crash on an input that may be illegal. It is reported only if no wrong answer is found. */
  private doubtful?: Found;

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
  async tryCases(cases: Case[], { seconds }: Budget): Promise<Found | undefined> {
    const { stats, options } = this;
    const deadline = performance.now() + 1000 * seconds;
    for (const testCase of cases.toSorted((a, b) => sizeOf(a.inputFile) - sizeOf(b.inputFile))) {
      if (performance.now() > deadline) {
        this.context.warn(
          `the ${cases.length - stats.cases} largest cases were not tried, for lack of time: use judge`,
        );
        break;
      }
      const input = readFileSync(testCase.inputFile);
      this.tried.add(hash([input]));
      stats.cases++;
      options.onProgress(stats);
      const failure = await this.tester.testStored(testCase, input);
      if (failure) return { failure, origin: testCase };
    }
    return undefined;
  }

  async tryNewInputs(source: InputSource, { runs, seconds }: Budget): Promise<Found | undefined> {
    const { stats, tally } = this;
    const lastRun = stats.runs + runs;
    const maxTimeouts = source.isGuessed ? tally.timeouts + MAX_TIMEOUTS : Number.POSITIVE_INFINITY;
    let misses = 0;
    this.lastSource = source;
    for await (const attempt of this.attempts(source, seconds)) {
      tally.add(attempt);
      if (attempt.outcome !== "tested") {
        if (++misses >= Math.min(MAX_MISSES, 10 * runs) && source.count === undefined) break;
        if (tally.timeouts >= maxTimeouts) break;
        continue;
      }
      misses = 0;
      stats.runs++;
      stats.largestBytes = Math.max(stats.largestBytes, attempt.input.length);
      this.options.onProgress(stats);
      const found = attempt.failure && { failure: attempt.failure, origin: stats.runs, shrinker: attempt.shrinker };
      if (found && !this.isDoubtful(source, found.failure)) return found;
      this.doubtful ??= found;
      if (stats.runs === lastRun) break;
    }
    return undefined;
  }

  /** Call this after the last source, if none of them gave a failure. */
  finishNewInputs(): Found | undefined {
    const { lastSource: source, tally } = this;
    if (this.doubtful || !source) return this.doubtful;
    for (const notice of tally.noticesFor(source)) this.context.warn(notice);
    const { tested, repeat, none } = tally.counts;
    this.stats.exhaustive = !source.isGuessed && tested + repeat + none === source.count;
    return undefined;
  }

  /** An illegal input often crashes a right program, so a wrong answer is the better witness. */
  private isDoubtful({ isGuessed }: InputSource, { result }: Failure): boolean {
    return isGuessed === true && result.verdict === "RE" && this.tester.reference.exists;
  }

  /** Yields the attempts in the order of the inputs, so the number of jobs does not change the failure that is found. */
  private async *attempts(source: InputSource, seconds: number): AsyncGenerator<Attempt> {
    const { tester, tried } = this;
    const deadline = performance.now() + 1000 * seconds;
    function* indices(): Generator<number> {
      for (let index = 0; index !== source.count && performance.now() < deadline; index++) yield index;
    }
    const isWanted = (failure: Failure): boolean => !this.doubtful || !this.isDoubtful(source, failure);
    const firstIndex = new Map<string, number>();
    const attemptAt = async (index: number): Promise<Attempt & { key?: string }> => {
      await setImmediate(); // An index that runs no program must still let Node deliver a signal.
      const generated = await source.generate(index);
      if (!generated) return { outcome: "none" };
      const key = hash([generated.input]);
      if (tried.has(key) || (firstIndex.get(key) ?? index) < index) return { outcome: "repeat" };
      firstIndex.set(key, index);
      return { ...(await attemptInput(tester, generated, { isGuessed: source.isGuessed, isWanted })), key };
    };
    const isLast = (attempt: Attempt): boolean =>
      attempt.outcome === "tested" && attempt.failure !== undefined && !this.isDoubtful(source, attempt.failure);
    // An input counts as tried only here, because the caller may stop before it sees what the other jobs have found.
    for await (const { key, ...attempt } of mapInOrder(indices(), this.options.jobs, attemptAt, isLast))
      yield key === undefined || addIfNew(tried, key) || isLast(attempt) ? attempt : { outcome: "repeat" };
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
        const isNew = addIfNew(this.tried, hash([input]));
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
