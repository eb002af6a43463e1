import { buildOutputValidator } from "../judge/check/output-validator.ts";
import { judgeSubmission, type SubmissionResult } from "../judge/submission.ts";
import { withDerivedTimeLimit } from "../judge/time-limit.ts";
import { withUserConfig } from "../languages/user-config.ts";
import { loadProblem } from "../problem/load.ts";
import type { Case, Problem, Submission } from "../problem/problem.ts";
import { userSubmission } from "../problem/programs/submissions.ts";
import { type Skipped, submissionFields, toJson } from "../report/json.ts";
import { LiveReport, showResult, showSummary } from "../report/judge.ts";
import { checkJunitTarget, writeJunit } from "../report/junit.ts";
import { kitCommand } from "../report/shell.ts";
import { meterOf } from "../run/run.ts";
import type { Context } from "../system/context.ts";
import { isUserFacing, MachineError, UnsupportedError, UsageError } from "../system/errors.ts";
import { toMachineError } from "../system/paths.ts";
import type { CommandResult } from "./command.ts";
import { type CaseFlags, findJudgeTargets, selectCases } from "./open.ts";

export interface JudgeFlags extends CaseFlags {
  json?: boolean;
  junit?: string;
  command?: string;
  timeLimit?: number;
  memoryLimit?: number;
  jobs: number;
  debug?: boolean;
  bail?: boolean;
  verbose?: boolean;
}

export async function judge(
  base: Context,
  first: string | undefined,
  second: string | undefined,
  flags: JudgeFlags,
): Promise<CommandResult> {
  const { locations, name, solution, judgedFolders } = await findJudgeTargets(base, first, second, flags.data);
  const context = await withUserConfig(base, judgedFolders);
  const given = userSubmission(solution, flags.command);
  if (name === undefined && (flags.command ?? flags.data ?? flags.case) !== undefined)
    throw new UsageError("name the problem that --command, --data or --case is for");
  if (flags.junit !== undefined) checkJunitTarget(flags.junit);
  const { caveat = null } = await meterOf(context);
  if (caveat) context.warn(caveat);

  const judging = new Judging(context, flags, name);
  for (const location of locations) {
    try {
      await judging.judgeProblem(await loadProblem(context, location), given);
    } catch (error) {
      // When all problems are judged, one broken folder does not stop the others.
      const isMachineFault = toMachineError(error, context.cacheFolder) instanceof MachineError;
      if (name !== undefined || !isUserFacing(error) || isMachineFault) throw error;
      judging.skip(location.id, null, error.message);
    }
  }

  const { results, skipped } = judging;
  if (results.length === 0) throw new UsageError("nothing was judged");
  if (flags.junit !== undefined) writeJunit(context, flags.junit, results, skipped);
  const output = flags.json
    ? toJson(context, { runs: results.map((one) => submissionFields(context, one)), skipped, meterCaveat: caveat })
    : showSummary(context, results, skipped.length).join("\n");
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
    private readonly problemName?: string,
  ) {}

  async judgeProblem(loaded: Problem, given?: Submission): Promise<void> {
    const cases = await selectCases(this.context, loaded, this.flags);
    const problem = this.flags.timeLimit ? loaded : await withDerivedTimeLimit(this.context, loaded);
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
      limits: { seconds: flags.timeLimit, memoryMiB: flags.memoryLimit },
      onStart: report?.onStart,
      onCase: report?.onCase,
    });
    this.results.push(result);
    if (report) context.terminal.print(showResult(context, result, (name) => this.reproduce(result, name)).join("\n"));
  }

  private reproduce({ problem, submission }: SubmissionResult, caseName: string): string {
    const { command, data, timeLimit, memoryLimit, debug } = this.flags;
    // `judge PROBLEM` may apply the base limits, while `judge PROBLEM FILE` applies the language's limits.
    const isNamed = submission.kind === "file" || submission.kind === "example";
    const args = [this.problemName ?? problem.id, isNamed ? this.context.shortPath(submission.source) : undefined];
    const flags = { command, data, "time-limit": timeLimit, "memory-limit": memoryLimit, debug, case: caseName };
    return kitCommand("judge", args, flags);
  }
}
