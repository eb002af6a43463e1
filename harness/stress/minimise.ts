// Shrinks a failure, whatever offers the smaller inputs: each must fail as the first one did.
import { setImmediate } from "node:timers/promises";
import { compareInputs } from "../format/shrink/shrink.ts";
import type { Budget } from "../run/launch.ts";
import { catchingCtrlC } from "../system/cleanup.ts";
import { type Answers, isHelpersLimit } from "./answers.ts";
import type { Shrinker } from "./source.ts";
import type { Failure, Trial } from "./trial.ts";

export interface Shrunk {
  failure: Failure;
  /** Why the failure may not be minimal. */
  caveat?: string;
}

const SHRINK_SECONDS = 40;
const ANSWER_SECONDS = 3;

/** Ends the shrinking, with the smallest input so far. */
class Stop extends Error {}
/** A run that passed the short limit has turned out to end within the real one. */
class TooHasty extends Error {}

export async function minimise(
  first: Failure,
  shrinker: Shrinker,
  trial: Trial,
  answers: Answers,
  onSmaller: (failure: Failure) => void,
): Promise<Shrunk> {
  const minimiser = new Minimiser(first, trial, answers, onSmaller);
  let caveat = await catchingCtrlC(
    () => minimiser.interrupt(),
    () => minimiser.run(shrinker),
  );
  let failure = minimiser.best;
  if (!failure.expected && answers.exist) {
    const expected = await answers.getAtAnySize(failure.input, ANSWER_SECONDS).catch(() => undefined);
    const judged =
      expected && failure.result.verdict === "RE" ? await trial.attempt(failure.input, expected) : undefined;
    failure = judged?.result.verdict === "RE" ? judged : { ...failure, expected };
  }
  if (failure.result.verdict === "TLE") caveat ??= "as small as the time limit allows";
  return { failure, caveat };
}

class Minimiser {
  /** The smallest that is known to fail under the real limits. */
  best: Failure;
  /** The smallest that was too slow for the short limit, and has yet to be run under the real one. */
  private suspect?: Failure;
  /** The short limit. Waiting out the real one at each step towards a small endless loop would take minutes. */
  private patienceMs: number;
  private readonly passing = new Set<string>();
  private readonly deadline = performance.now() + 1000 * SHRINK_SECONDS;
  private isInterrupted = false;

  constructor(
    private readonly first: Failure,
    private readonly trial: Trial,
    private readonly answers: Answers,
    private readonly onSmaller: (failure: Failure) => void,
  ) {
    this.best = first;
    this.patienceMs = Math.max(trial.contestant.program.language?.runtime ? 300 : 50, 2 * trial.slowestPassMs);
  }

  interrupt(): void {
    if (this.isInterrupted) process.exit(130);
    this.isInterrupted = true;
  }

  /** Gives why it stopped early, if it did. */
  async run(shrinker: Shrinker): Promise<string | undefined> {
    this.onSmaller(this.first);
    for (;;) {
      try {
        await shrinker({ stillFails: (text) => this.stillFails(text), checkpoint: () => this.pause() });
        await this.confirm();
        return undefined;
      } catch (error) {
        if (error instanceof TooHasty) continue; // From the start, with more patience. What passed is not run again.
        if (!(error instanceof Stop)) throw error;
        await this.confirm().catch((late) => {
          if (!(late instanceof TooHasty)) throw late;
        });
        return error.message;
      }
    }
  }

  private async pause(): Promise<void> {
    await setImmediate();
    if (this.isInterrupted) throw new Stop("shrinking was interrupted");
    if (performance.now() > this.deadline) throw new Stop(`shrinking stopped after ${SHRINK_SECONDS} s`);
  }

  private async stillFails(text: string): Promise<boolean> {
    if (this.passing.has(text)) return false;
    const input = Buffer.from(text);
    const { verdict } = this.first.result;
    let expected: Buffer | undefined;
    try {
      if (verdict === "WA" || verdict === "PE" || this.trial.referee.interactor)
        expected = await this.answers.getAtAnySize(input, ANSWER_SECONDS);
    } catch (error) {
      if (isHelpersLimit(error, input)) return false;
      throw error;
    }
    const haste = this.haste();
    const failure = await this.trial.attempt(input, expected, haste);
    if (failure?.result.verdict !== verdict) {
      if (text.length < 1e4) this.passing.add(text);
      return false;
    }
    if (!haste) this.keep(failure);
    else this.suspect = failure;
    // A slow program, as opposed to an endless one, soon gives itself away.
    if (haste && 8 * input.length < this.best.input.length) await this.confirm();
    return true;
  }

  /** Only a search for a time-out is hurried, so that a busy machine cannot change any other verdict. */
  private haste(): Partial<Budget> | undefined {
    const { verdict, broke } = this.first.result;
    if (verdict !== "TLE" || this.patienceMs >= this.trial.contestant.budget.cpuMs) return undefined;
    return broke === "cpu" ? { cpuMs: this.patienceMs } : { wallMs: 2 * this.patienceMs };
  }

  private async confirm(): Promise<void> {
    const { suspect } = this;
    if (!suspect) return;
    this.suspect = undefined;
    const failure = await this.trial.attempt(suspect.input, suspect.expected);
    if (failure?.result.verdict === "TLE") return this.keep(failure);
    this.passing.add(String(suspect.input));
    this.patienceMs = Math.max(3 * this.patienceMs, 2 * this.trial.slowestPassMs);
    throw new TooHasty();
  }

  private keep(failure: Failure): void {
    if (compareInputs(String(failure.input), String(this.best.input)) >= 0) return;
    this.best = failure;
    this.onSmaller(failure);
  }
}
