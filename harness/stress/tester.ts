import { readFileSync } from "node:fs";
import type { FullSizeOrigin } from "../format/generate/full-size/plan.ts";
import { judgeCase } from "../judge/case.ts";
import { diagnose } from "../judge/diagnose/diagnose.ts";
import { judgeAndCheckStack } from "../judge/plain-stack.ts";
import { mayHaveQueued, rerun } from "../judge/rerun.ts";
import type { CaseResult } from "../judge/result.ts";
import {
  buildSubmission,
  forCase,
  type Solution,
  UNKNOWN_ANSWER_BYTES,
  withRoomForAnswers,
} from "../judge/solution.ts";
import { canDebug } from "../languages/table.ts";
import type { Case, CaseOptions } from "../problem/problem.ts";
import { stopWarmRuns } from "../run/program.ts";
import type { RunLimits } from "../run/request.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { writeFileIn } from "../system/writing.ts";
import { keepInput } from "./failure-files.ts";
import type { ReferenceSolution } from "./reference.ts";

export interface Failure {
  input: Buffer;
  /** A crash or an exceeded limit can be found without an answer. */
  answer?: Buffer;
  result: CaseResult;
  /** Whether the solution has also passed on this input. */
  isIntermittent?: boolean;
  /** This is set if the input is one of full size, as it was generated. */
  fullSize?: FullSizeOrigin;
}

/** The checker or the interactor has failed. */
export class JudgeError extends UsageError {}

/** A larger input is about limits, and only a new process has the true time and memory. */
const MAX_WARM_BYTES = 100_000;

/** A program may fail only now and then. It gets the least number of new processes to show that, and the most to fail. */
const CONFIRMING_RUNS = { least: 3, most: 10 };
/** Runs that exceed a limit are slow to repeat. */
const CONFIRMING_RUNS_AT_LIMIT = { least: 1, most: 3 };

interface TestOptions {
  /** These replace some of the usual limits. */
  limits?: Partial<RunLimits>;
  /** The caller must confirm a failure of a warm run. */
  mayBeWarm?: boolean;
  /** Whether the answer is that of a stored case, and not the brute force's. */
  isStored?: boolean;
  /** Whether to warn if the solution passes only with a larger stack than a judge may give it. */
  checksStack?: boolean;
}

/** Judges the solution on inputs that are in memory. */
export class Tester {
  /** The time of the slowest run that has passed so far. */
  slowestPassMs = 0;
  /** The files of the inputs that failed in a warm run, and never in a new process. */
  readonly unconfirmedFiles: string[] = [];

  /** If the inputs are made from a case, `options` are those of that case. */
  constructor(
    readonly context: Context,
    readonly solution: Solution,
    readonly reference: ReferenceSolution,
    private readonly options: CaseOptions = solution.problem.defaultCaseOptions(),
  ) {}

  forCase(options: CaseOptions): Tester {
    const tester = new Tester(this.context, this.solution, this.reference, options);
    return Object.assign(tester, { slowestPassMs: this.slowestPassMs, unconfirmedFiles: this.unconfirmedFiles });
  }

  /** Tests a stored case with its own answer and options. The caller has already read its input. */
  testStored(testCase: Case, input: Buffer): Promise<Failure | undefined> {
    const answer = testCase.answerFile ? readFileSync(testCase.answerFile) : undefined;
    return this.forCase(testCase).test(input, answer, { isStored: true, checksStack: true });
  }

  /** Without an answer, only a crash or an exceeded limit is a failure. */
  async test(input: Buffer, answer?: Buffer, options: TestOptions = {}): Promise<Failure | undefined> {
    const result = await this.judge(input, answer, options);
    const isSpacingIgnored = result.verdict === "PE" && this.reference.hasOwnSpacing && !options.isStored;
    return result.verdict === "AC" || isSpacingIgnored ? undefined : { input, answer, result };
  }

  /** Like `test`, but it returns the result of a pass too. */
  judge(input: Buffer, answer?: Buffer, options: TestOptions = {}): Promise<CaseResult> {
    const { limits, checksStack } = options;
    const judge = checksStack ? judgeAndCheckStack : judgeCase;
    const usual = withRoomForAnswers(forCase(this.solution, this.options), answer?.length ?? UNKNOWN_ANSWER_BYTES);
    const mayBeWarm = options.mayBeWarm && !usual.problem.interactor && input.length <= MAX_WARM_BYTES;
    const solution = { ...usual, runLimits: { ...usual.runLimits, ...limits }, mayBeWarm };
    return this.withCase({ input, answer }, async (testCase) => {
      let result = await judge(this.context, solution, testCase);
      if (!limits && mayHaveQueued(solution, result)) result = await rerun(this.context, solution, result);
      if (result.verdict === "JE") throw new JudgeError(result.message);
      if (result.verdict === "AC" || result.verdict === "PE")
        this.slowestPassMs = Math.max(this.slowestPassMs, result.run.cpuMs ?? result.run.wallMs);
      return result;
    });
  }

  /** Runs the solution in a new process for up to `maxMs` of CPU time, and does not check its output. */
  measure(input: Buffer, maxMs: number): Promise<CaseResult> {
    const usual = withRoomForAnswers(this.solution, UNKNOWN_ANSWER_BYTES);
    const solution = { ...usual, runLimits: { ...usual.runLimits, cpuMs: maxMs } };
    return this.withCase({ input }, (testCase) =>
      judgeCase(this.context, solution, { ...testCase, usesOutputAsAnswer: false }),
    );
  }

  /** Returns the failure only if it also happens when both programs run in new processes. */
  async confirm(failure: Failure): Promise<Failure | undefined> {
    const { context, solution } = this;
    // The diagnosis needs a debug build, which can compile on another core in the meantime.
    if (canDebug(solution.program.language) && ["WA", "RE"].includes(failure.result.verdict))
      buildSubmission(context, solution, true).catch(() => {});
    const corrected = failure.answer && (await this.reference.recheck(failure.input, failure.answer));
    let confirmed: Failure | undefined = { ...failure, answer: corrected ?? failure.answer };
    // Only a wrong output can be the fault of a wrong answer. Any other failure stands.
    if (corrected && ["WA", "PE"].includes(failure.result.verdict))
      confirmed = await this.test(failure.input, corrected);
    return confirmed?.result.run.isWarm ? this.repeatInNewProcesses(confirmed) : confirmed;
  }

  /** A failure that no new process has is not blamed on the solution, but its input is kept and named. */
  private async repeatInNewProcesses({ input, answer, result }: Failure): Promise<Failure | undefined> {
    const { context, solution } = this;
    const { least, most } = result.run.exceeded ? CONFIRMING_RUNS_AT_LIMIT : CONFIRMING_RUNS;
    let failure: Failure | undefined;
    let isIntermittent = false;
    for (let runs = 0; runs < (failure ? least : most); runs++) {
      const again = await this.test(input, answer);
      failure ??= again;
      isIntermittent ||= !again;
    }
    if (failure) return { ...failure, isIntermittent };

    stopWarmRuns(context, solution.program);
    const file = keepInput(context, input);
    this.unconfirmedFiles.push(file);
    const fact = `${solution.submission.name} got ${result.verdict} once in a warm run, and then passed ${most} times in new processes`;
    context.warn(
      `${fact}. The cause may be chance, or the warm run itself. The input is in ${context.shortPath(file)}`,
    );
    return undefined;
  }

  diagnose(failure: Failure): Promise<Failure> {
    return this.withCase(failure, async (testCase) => ({
      ...failure,
      result: await diagnose(this.context, this.solution, { ...failure.result, testCase }, true),
    }));
  }

  private withCase<Result>(
    data: Pick<Failure, "input" | "answer">,
    work: (one: Case) => Promise<Result>,
  ): Promise<Result> {
    return this.context.cleanup.withTempFolder((folder) => {
      const inputFile = writeFileIn(folder, "input", data.input);
      const answerFile = data.answer && writeFileIn(folder, "answer", data.answer);
      const usesOutputAsAnswer = !answerFile && !this.reference.exists && this.solution.problem.checkers.length > 0;
      return work({ ...this.options, name: "stress", inputFile, answerFile, usesOutputAsAnswer });
    });
  }
}
