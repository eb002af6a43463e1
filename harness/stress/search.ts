// Looks for a failing input: first among the known inputs, and then among new ones. full-size.ts has the last step.
import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import type { Case } from "../problem/problem.ts";
import type { RunResult } from "../run/request.ts";
import { hash } from "../system/cache.ts";
import { ignoreHelperFailure } from "../system/errors.ts";
import { sizeOf } from "../system/files.ts";
import { mapInOrder } from "../system/pool.ts";
import { type Attempt, attemptInput, QUICK_ANSWER_SECONDS } from "./attempt.ts";
import { forgetLastFailure, readLastFailure } from "./failure-files.ts";
import type { InputSource, Shrinker } from "./inputs/source.ts";
import { isInputTooLarge } from "./reference.ts";
import type { Session } from "./session.ts";
import { Tally } from "./tally.ts";
import type { Failure } from "./tester.ts";

/** A search ends at whichever of these two comes first. */
export interface Budget {
  runs: number;
  seconds: number;
}

/** The greatest figures of the runs at full size. They may come from different inputs. */
export type Peak = Pick<RunResult, "cpuMs" | "memoryKiB">;

/** These counts include the failing input. */
export interface SearchStats {
  seed: number;
  cases: number;
  /** The new inputs. None is tried twice. */
  runs: number;
  largestBytes: number;
  fullSize: number;
  /** This is set once an input of full size has passed. */
  peak?: Peak;
  /** Whether every input that the format allows was tried. */
  exhaustive: boolean;
  /** Whether the time ended a stage of the search, before it had tried its number of inputs. */
  outOfTime: boolean;
}

export interface Found {
  failure: Failure;
  /** A number is that of a new input. */
  origin: "last" | number | "fullSize" | Case;
  shrinker?: Shrinker;
  /** Says whether the same command with the same seed would find this failure again. Without it, the answer is yes. */
  comesAgain?(): Promise<boolean>;
}

type SearchAttempt = Attempt & {
  /** The hash of the input, if it was tested. */
  key?: string;
  /** Whether the time could run out before this input on a busier machine. */
  isLate?: boolean;
};

/** On a larger input, a crash of the brute force more likely means a small array than an illegal input. */
const MAX_REFUSED_BYTES = 2000;
/** After so many indices in a row without a new input, the source is taken to have no more. */
const MAX_MISSES = 150;
/** An illegal input can make a brute force loop. After so many time-outs, a guessed source is not worth more time. */
const MAX_TIMEOUTS = 8;

/** Each method returns the failure that it has found, if any. */
export class Search {
  readonly stats: SearchStats;
  /** The hashes of the inputs that have been tried. */
  private readonly tried = new Set<string>();
  private readonly tally = new Tally();
  /** A crash on an input that may be illegal. It is reported only if no wrong answer is found. */
  private doubtful?: Found;

  /** `jobs` is how many inputs are tested at once. */
  constructor(
    readonly session: Session,
    seed: number,
    private readonly jobs: number,
  ) {
    this.stats = { seed, cases: 0, runs: 0, largestBytes: 0, fullSize: 0, exhaustive: false, outOfTime: false };
  }

  /** The programs or the format may have changed since then. If the input is illegal now or passes, it is forgotten. */
  async tryLastFailure(): Promise<Found | undefined> {
    const { context, solution, validator } = this.session;
    const last = readLastFailure(context, solution);
    const failure = last && (await this.testAgain(last.input).catch(ignoreHelperFailure));
    if (!failure) return forgetLastFailure(context, solution);
    return { failure: { ...failure, fullSize: validator.format && last.fullSize }, origin: "last" };
  }

  private async testAgain(input: Buffer): Promise<Failure | undefined> {
    const { tester, validator } = this.session;
    if (await validator.validate(input)) return undefined;
    const answer = await tester.reference.answerAtAnySize(input, QUICK_ANSWER_SECONDS).catch((error) => {
      const isRefused = error?.reason === "crash" && input.length <= MAX_REFUSED_BYTES;
      if (isRefused || !isInputTooLarge(error, input) || tester.solution.problem.interactor) throw error;
      return undefined;
    });
    return tester.test(input, answer);
  }

  /** A small case comes first, because it is the quickest to shrink. */
  async tryCases({ seconds }: Budget): Promise<Found | undefined> {
    const { context, cases, tester } = this.session;
    const deadline = performance.now() + 1000 * seconds;
    for (const testCase of cases.toSorted((a, b) => sizeOf(a.inputFile) - sizeOf(b.inputFile))) {
      if (performance.now() > deadline) break;
      const input = readFileSync(testCase.inputFile);
      this.tried.add(hash([input]));
      this.count("cases");
      const failure = await tester.testStored(testCase, input);
      if (failure) return { failure, origin: testCase };
    }
    const untried = cases.length - this.stats.cases;
    if (untried > 0) context.warn(`the ${untried} largest cases were not tried, for lack of time: use judge`);
    return undefined;
  }

  async tryNewInputs(source: InputSource, { runs, seconds }: Budget): Promise<Found | undefined> {
    const { stats, tally } = this;
    const lastRun = stats.runs + runs;
    const maxTimeouts = this.isGuessing ? tally.timeouts + MAX_TIMEOUTS : Infinity;
    let misses = 0;
    await source.prepare?.(runs);
    for await (const attempt of this.attempts(source, seconds)) {
      tally.add(attempt);
      if (attempt.outcome !== "tested") {
        misses++;
        if (misses >= Math.min(MAX_MISSES, 10 * runs) && source.count === undefined) break;
        if (tally.timeouts >= maxTimeouts) break;
        continue;
      }
      misses = 0;
      this.count("runs");
      stats.largestBytes = Math.max(stats.largestBytes, attempt.input.length);
      const { failure, shrinker, isMadeAgain, isLate } = attempt;
      const comesAgain = isLate ? async () => false : isMadeAgain;
      const found = failure && { failure, origin: stats.runs, shrinker, comesAgain };
      if (found && !this.isDoubtful(found.failure)) return found;
      this.doubtful ??= found;
      if (stats.runs === lastRun) break;
    }
    return undefined;
  }

  /** Call this with all the sources, if none of them gave a failure. */
  finishNewInputs(sources: InputSource[]): Found | undefined {
    if (this.doubtful) return this.doubtful;
    for (const notice of this.tally.noticesFor(sources)) this.session.context.warn(notice);
    const { tested, repeat, none } = this.tally.counts;
    const allPassed = this.session.tester.unconfirmedFiles.length === 0;
    this.stats.exhaustive = allPassed && !this.isGuessing && tested + repeat + none === sources[0].count;
    return undefined;
  }

  /** Whether the new inputs come from a guessed format, and so may be illegal. */
  private get isGuessing(): boolean {
    return this.session.formats.guess !== undefined;
  }

  /** An illegal input often crashes a right program, so a wrong answer is the better witness. */
  private isDoubtful({ result }: Failure): boolean {
    return this.isGuessing && result.verdict === "RE" && this.session.reference.exists;
  }

  private count(kind: "cases" | "runs"): void {
    this.stats[kind]++;
    this.session.context.terminal.showProgress(`inputs tried: ${this.stats.cases + this.stats.runs}`);
  }

  /** Yields the attempts in the order of the inputs, so the number of jobs does not change the failure that is found. */
  private async *attempts(source: InputSource, seconds: number): AsyncGenerator<SearchAttempt> {
    const { session, tried, stats } = this;
    const deadline = performance.now() + 1000 * seconds;
    function* indices(): Generator<number> {
      let index = 0;
      for (; index !== source.count && performance.now() < deadline; index++) yield index;
      stats.outOfTime ||= index !== source.count;
    }
    const isWanted = (failure: Failure): boolean => !this.doubtful || !this.isDoubtful(failure);
    const firstIndex = new Map<string, number>();
    const attemptAt = async (index: number): Promise<SearchAttempt> => {
      const isLate = stats.outOfTime || deadline - performance.now() < (1000 * seconds) / 2;
      await setImmediate(); // An index that runs no program must still let Node deliver a signal.
      const generated = await source.generate(index);
      if (!generated) return { outcome: "none" };
      const key = hash([generated.input]);
      if (tried.has(key) || (firstIndex.get(key) ?? index) < index) return { outcome: "repeat" };
      firstIndex.set(key, index);
      return { ...(await attemptInput(session, generated, isWanted)), key, isLate };
    };
    const isLast = (attempt: Attempt): boolean =>
      attempt.outcome === "tested" && attempt.failure !== undefined && !this.isDoubtful(attempt.failure);
    // An input counts as tried only here, because the caller may stop before it sees what the other jobs have found.
    for await (const attempt of mapInOrder(indices(), this.jobs, attemptAt, isLast)) {
      const { key } = attempt;
      const isRepeat = key !== undefined && tried.has(key);
      if (key !== undefined) tried.add(key);
      yield isRepeat && !isLast(attempt) ? { outcome: "repeat" } : attempt;
    }
  }
}
