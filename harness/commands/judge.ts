import { buildOutputValidator } from "../judge/check/output-validator.ts";
import { judgeSubmission, type SubmissionResult } from "../judge/submission.ts";
import { withDerivedTimeLimit } from "../judge/time-limit.ts";
import { loadProblem } from "../problem/load.ts";
import type { Case, Problem, Submission } from "../problem/problem.ts";
import { userSubmission } from "../problem/programs/submissions.ts";
import { repeatedFlags } from "../problem/settings/flags.ts";
import { type Skipped, submissionFields, toJson } from "../report/json.ts";
import { LiveReport, showResult, showSummary } from "../report/judge.ts";
import { checkJunitTarget, junitSuite, writeJunit } from "../report/junit.ts";
import { fitToScreen } from "../report/width.ts";
import { meterOf } from "../run/run.ts";
import type { Context } from "../system/context.ts";
import { UnsupportedError, UsageError } from "../system/errors.ts";
import { kitCommand } from "../system/kit-command.ts";

import type { CommandResult } from "./command.ts";
import { findJudgeTargets, type JudgeTargets } from "./judge-targets.ts";
import { type CaseFlags, isFaultOfProblem, type ProblemFlags, selectCases } from "./open.ts";

export interface JudgeFlags extends ProblemFlags, CaseFlags {
  junit?: string;
  command?: string;
  jobs: number;
  bail?: boolean;
  verbose?: boolean;
}

export async function judge(base: Context, args: string[], flags: JudgeFlags): Promise<CommandResult> {
  const targets = await findJudgeTargets(base, args, flags);
  const { locations, problemArgs, solution, onlyCase, context } = targets;
  const given = userSubmission(solution, flags.command);
  const flag = (["command", "data", "case", "checker", "interactor"] as const).find(
    (name) => flags[name] !== undefined,
  );
  if (!problemArgs && flag) throw new UsageError(`name the problem that --${flag} is for`);
  if (flags.junit !== undefined) checkJunitTarget(flags.junit);
  const { caveat = null } = await meterOf(context);
  if (caveat) context.warn(caveat);

  const judging = new Judging(context, flags, targets);
  for (const location of locations) {
    try {
      await judging.judgeProblem(await loadProblem(context, location, { ...flags, solution, onlyCase }), given);
    } catch (error) {
      // When all problems are judged, one broken folder does not stop the others.
      if (problemArgs || !isFaultOfProblem(context, error)) throw error;
      judging.skip(location.id, null, error.message);
    }
  }

  const { results, skipped } = judging;
  if (results.length === 0) throw new UsageError("nothing was judged");
  if (flags.junit !== undefined)
    writeJunit(
      flags.junit,
      results.map((one) => junitSuite(context, one)),
      skipped,
    );
  const output = flags.json
    ? toJson(context, { runs: results.map((one) => submissionFields(context, one)), skipped, meterCaveat: caveat })
    : fitToScreen(showSummary(context, results, skipped.length));
  if (skipped.some(({ solution }) => solution === null)) return { output, exitCode: 2 };
  return { output, exitCode: results.every(({ isAsExpected }) => isAsExpected) ? 0 : 1 };
}

/** Collects the results of one `judge` command. The text report is printed as the results arrive. */
class Judging {
  readonly results: SubmissionResult[] = [];
  readonly skipped: Skipped[] = [];

  constructor(
    private readonly context: Context,
    private readonly flags: JudgeFlags,
    private readonly targets: JudgeTargets,
  ) {}

  async judgeProblem(loaded: Problem, given?: Submission): Promise<void> {
    const cases = await selectCases(this.context, loaded, this.flags, !this.targets.onlyCase);
    const problem = await withDerivedTimeLimit(this.context, loaded);
    await buildOutputValidator(problem); // A checker that does not build is the fault of the folder, not of a submission.
    if (given) return this.judgeSubmission(problem, given, cases);
    for (const submission of this.submissionsOf(problem)) {
      try {
        if (submission.skipReason) this.skip(problem.id, submission.name, submission.skipReason);
        else await this.judgeSubmission(problem, submission, cases);
      } catch (error) {
        if (!(error instanceof UnsupportedError)) throw error;
        this.skip(problem.id, submission.name, error.message);
      }
    }
  }

  skip(problem: string, solution: string | null, reason: string): void {
    this.skipped.push({ problem, solution, reason });
    this.context.terminal.log(`skipped ${problem}${solution ? ` ${solution}` : ""}: ${reason}`);
  }

  /** The expected verdict of an example holds only for the whole set of the problem's own cases. */
  private submissionsOf(problem: Problem): Submission[] {
    const hasAllCases = (this.flags.data ?? this.flags.case) === undefined;
    const submissions = problem.submissions().filter(({ kind }) => hasAllCases || kind !== "example");
    if (submissions.length > 0) return submissions;
    throw new UsageError(`${problem.id} has no solution of its own: name one, or give --command`);
  }

  private async judgeSubmission(problem: Problem, submission: Submission, cases: Case[]): Promise<void> {
    const { context, flags } = this;
    const report = flags.json ? undefined : new LiveReport(context, problem, submission, cases, flags.verbose);
    const result = await judgeSubmission(context, problem, submission, cases, {
      ...flags,
      onStart: report?.onStart,
      onCase: report?.onCase,
    });
    this.results.push(result);
    if (report)
      context.terminal.print(fitToScreen(showResult(context, result, (name) => this.reproduce(result, name))));
  }

  private reproduce({ problem, submission }: SubmissionResult, caseName: string): string {
    const { command, data } = this.flags;
    const { problemArgs = [problem.id], onlyCase } = this.targets;
    // `judge PROBLEM` may apply the base limits, while `judge PROBLEM FILE` applies the language's limits.
    const isNamed = submission.kind === "file" || submission.kind === "example";
    const source = isNamed ? this.context.shortPath(submission.source) : undefined;
    const flags = { command, data, ...repeatedFlags(this.flags), case: onlyCase ? undefined : caseName };
    return kitCommand("judge", [...problemArgs, source, onlyCase?.input, onlyCase?.answer], flags);
  }
}
