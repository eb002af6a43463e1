import { buildJudges } from "../judge/check/output-validator.ts";
import { type JudgeOptions, judgeSubmission, type SubmissionResult, type Task } from "../judge/submission.ts";
import { withDerivedTimeLimit } from "../judge/time-limit.ts";
import { loadProblem } from "../problem/load.ts";
import type { ProblemLocation, Submission } from "../problem/problem.ts";
import { userSubmission } from "../problem/programs/submissions.ts";
import { repeatedFlags } from "../problem/settings/flags.ts";
import { liveReport, showResult, showSummary } from "../report/judge.ts";
import { checkJunitTarget } from "../report/junit.ts";
import { exitCodeOf, type ReportFlags, reportOf, type Skipped, writeJunitAndMakeJson } from "../report/results.ts";
import { fitToScreen } from "../report/width.ts";
import { warnOfMeter } from "../run/run.ts";
import type { Context } from "../system/context.ts";
import { UnsupportedError, UsageError } from "../system/errors.ts";
import { kitCommand } from "../system/kit-command.ts";
import { dropCheckerHintsIfPassedBefore } from "../verify/passed-before.ts";
import type { CommandResult } from "./command.ts";
import { findJudgeTargets, type JudgeTargets } from "./judge-targets.ts";
import { type CaseFlags, isFaultOfProblem, type ProblemFlags, selectCases } from "./open.ts";

export interface JudgeFlags extends ProblemFlags, CaseFlags, ReportFlags, JudgeOptions {
  command?: string;
}

const FLAGS_FOR_ONE_PROBLEM = ["command", "data", "case", "checker", "interactor"] as const;

export async function run(base: Context, args: string[], flags: JudgeFlags): Promise<CommandResult> {
  const targets = await findJudgeTargets(base, args, flags);
  const { locations, problemArgs, solution, context } = targets;
  const given = userSubmission(solution, flags.command);
  const flag = FLAGS_FOR_ONE_PROBLEM.find((name) => flags[name] !== undefined);
  if (!problemArgs && flag) throw new UsageError(`name the problem that --${flag} is for`);
  checkJunitTarget(flags.junit);
  const meterCaveat = await warnOfMeter(context);

  const judged: SubmissionResult[] = [];
  const skipped: Skipped[] = [];
  const skip = (problem: string, solution: string | null, { message: reason }: Error): void => {
    skipped.push({ problem, solution, reason, kind: solution === null ? "broken" : "unsupported" });
    context.terminal.log(`skipped ${problem}${solution ? ` ${solution}` : ""}: ${reason}`);
  };
  for (const location of locations) {
    try {
      for (const task of await tasksOf(location, targets, flags, given)) {
        const result = await judgeAndShow(task, targets, flags).catch((error) => {
          if (given || !(error instanceof UnsupportedError)) throw error;
          skip(location.id, task.submission.name, error);
        });
        if (result) judged.push(result);
      }
    } catch (error) {
      // When all problems are judged, one broken folder does not stop the others.
      if (problemArgs || !isFaultOfProblem(context, error)) throw error;
      skip(location.id, null, error);
    }
  }

  if (judged.length === 0) throw new UsageError("nothing was judged");
  const needsReports = flags.json || flags.junit !== undefined;
  const runs = needsReports ? judged.map((one) => reportOf(context, one)) : [];
  const json = writeJunitAndMakeJson(context, flags, { runs, skipped, meterCaveat });
  const output = json ?? fitToScreen(showSummary(context, judged, skipped.length));
  const hasFailures = judged.some(({ isAsExpected }) => !isAsExpected);
  return { output, exitCode: exitCodeOf(skipped, hasFailures) };
}

async function tasksOf(
  location: ProblemLocation,
  targets: JudgeTargets,
  flags: JudgeFlags,
  given?: Submission,
): Promise<Task[]> {
  const { context, solution, onlyCase } = targets;
  const loaded = await loadProblem(context, location, { ...flags, solution, onlyCase });
  const caseList = await selectCases(context, loaded, flags, !onlyCase);
  const problem = await withDerivedTimeLimit(context, loaded);
  await buildJudges(problem); // A checker that cannot be built here is the fault of the folder, not of a submission.
  // The expected verdict of an example holds only for the whole set of the problem's own cases.
  const hasAllCases = (flags.data ?? flags.case) === undefined;
  const submissions = given ? [given] : problem.submissions().filter(({ kind }) => hasAllCases || kind !== "example");
  if (submissions.length > 0) return submissions.map((submission) => ({ problem, submission, ...caseList }));
  throw new UsageError(`${problem.id} has no solution of its own: name one, or give --command`);
}

async function judgeAndShow(task: Task, targets: JudgeTargets, flags: JudgeFlags): Promise<SubmissionResult> {
  const { problem, submission } = task;
  const { context, problemArgs = [problem.id], onlyCase } = targets;
  const live = flags.json ? {} : liveReport(context, task, flags.verbose);
  const result = await judgeSubmission(context, task, { ...flags, ...live });
  dropCheckerHintsIfPassedBefore(context, result);
  if (flags.json) return result;
  // The command must not name the problem's own solution, because `judge PROBLEM FILE` can apply other limits.
  const isNamed = submission.kind === "file" || submission.kind === "example";
  const source = isNamed ? context.shortPath(submission.source) : undefined;
  const args = [...problemArgs, source, onlyCase?.input, onlyCase?.answer];
  const repeated = { command: flags.command, data: flags.data, ...repeatedFlags(flags) };
  const reproduce = (name: string): string =>
    kitCommand("judge", args, { ...repeated, case: onlyCase ? undefined : name });
  context.terminal.print(fitToScreen(showResult(context, result, reproduce)));
  return result;
}
