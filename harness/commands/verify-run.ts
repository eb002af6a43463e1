// Judges the tasks of `verify` that have changed. Each result is saved as soon as it is known.
import { availableParallelism } from "node:os";
import { buildJudges } from "../judge/check/output-validator.ts";
import { buildSubmission } from "../judge/solution.ts";
import { judgeSubmission, type SubmissionResult, type Task } from "../judge/submission.ts";
import type { Case } from "../problem/problem.ts";
import { reportOf, type SubmissionReport } from "../report/results.ts";
import { describeFailure, type VerifyFailure, type VerifyPrinter } from "../report/verify.ts";
import { warnOfMeter } from "../run/run.ts";
import type { Context } from "../system/context.ts";
import { UnsupportedError } from "../system/errors.ts";
import { mapInOrder } from "../system/pool.ts";
import { dropCheckerHints } from "../verify/passed-before.ts";
import type { PassRecord, Records } from "../verify/records.ts";
import { findSlowdown, type Slowdown } from "../verify/slower.ts";
import { looksUnstarted } from "../verify/templates.ts";
import { contextFor } from "./verify-tasks.ts";

export interface Run extends SubmissionReport {
  cached: boolean;
  failure?: VerifyFailure;
  slower?: Slowdown;
}

interface RunOptions {
  all?: boolean;
  jobs?: number;
  records: Records<SubmissionReport>;
  printer: VerifyPrinter;
  /** One broken task does not stop the others. */
  onError(task: Task, error: unknown): void;
}

/** A task that must run. */
interface Stale {
  task: Task;
  fingerprint: string;
  record?: PassRecord<SubmissionReport>;
}

/** Builds and runs take turns, so that no compiler disturbs a timing. A short turn loses little at a Ctrl-C. */
const BUILDS_PER_CORE_IN_TURN = 5;
/** From this many builds on, a precompiled header saves more time than it takes. */
const MANY_BUILDS = 6;

export class Verification {
  readonly runs = new Map<Task, Run>();
  /** The tasks that failed as a template does. */
  readonly unstarted = new Set<Task>();
  meterCaveat?: string;

  constructor(
    private readonly context: Context,
    private readonly options: RunOptions,
  ) {}

  async run(tasks: Task[]): Promise<void> {
    const { context } = this;
    const { jobs: cores = availableParallelism(), onError } = this.options;
    const stale: Stale[] = [];
    for (const task of tasks) await this.reuseOrList(task, stale).catch((error) => onError(task, error));
    if (stale.length === 0) return;
    this.meterCaveat = await warnOfMeter(context);

    const show = (action: string, { submission }: Task): void => {
      const status = `${this.runs.size} of ${tasks.length} done; ${action} ${context.shortPath(submission.source)}`;
      context.terminal.showProgress(status.slice(0, 79), context.terminal.hasStatusLine);
    };
    const building = { ...context, buildsMany: stale.length >= MANY_BUILDS };
    // An error of a build comes up again when its task is judged.
    const build = ({ task }: Stale): Promise<unknown> => {
      show("building", task);
      return Promise.allSettled([buildSubmission(building, task), buildJudges(task.problem)]);
    };
    while (stale.length > 0) {
      const turn = stale.splice(0, BUILDS_PER_CORE_IN_TURN * cores);
      for await (const _ of mapInOrder(turn, cores, build));
      for (const one of turn) {
        show("running", one.task);
        await this.judge(one).catch((error) => onError(one.task, error));
      }
    }
  }

  private async reuseOrList(task: Task, stale: Stale[]): Promise<void> {
    const { records, all } = this.options;
    if (task.submission.skipReason) throw new UnsupportedError(task.submission.skipReason);
    const fingerprint = await records.fingerprints.ofTask(this.context, task);
    const record = records.read(task.submission.source, () => task.cases.map(({ inputFile }) => inputFile));
    if (all || !record || !records.isUnchanged(record, fingerprint)) {
      stale.push({ task, fingerprint, record });
      return;
    }
    this.runs.set(task, { ...record.report, cached: true });
    for (const notice of record.notices ?? []) this.context.warn(notice);
  }

  private async judge({ task, fingerprint, record }: Stale): Promise<void> {
    const { records, printer, jobs = 1 } = this.options;
    const { submission } = task;
    const context = submission.kind === "example" ? this.context : contextFor(this.context, submission.source);
    const { result, notices } = await judgeAndKeepNotices(context, task, jobs);
    if (record) dropCheckerHints(result);
    const report = reportOf(context, result);
    const run: Run = { ...report, cached: false };
    this.runs.set(task, run);
    if (!result.isAsExpected) {
      if (looksUnstarted(result)) this.unstarted.add(task);
      run.failure = describeFailure(context, result, record !== undefined);
      if (!record) return; // Whether to show an old failure in full depends on how many there are in the end.
      records.markFailed(task, record);
      printer.printFailure(run.failure);
      return;
    }

    const earlierMs = ({ inputFile }: Case): number | undefined =>
      record?.cpuMs[records.fingerprints.ofFile(inputFile)];
    const isNewVersion = record && !records.isUnchanged(record, fingerprint);
    if (isNewVersion && result.verdict === "AC") run.slower = await findSlowdown(context, result, earlierMs);
    // After a report, the new times are the ones to compare with, so that a slowdown is reported only once.
    records.savePass(task, fingerprint, result, { report, notices, earlierMs: run.slower ? undefined : record?.cpuMs });
    if (run.slower) printer.printSlowdown(submission.source, run.slower);
  }
}

async function judgeAndKeepNotices(
  context: Context,
  task: Task,
  jobs: number,
): Promise<{ result: SubmissionResult; notices: string[] }> {
  const notices = new Set<string>();
  const warn = (text: string): void => {
    notices.add(text);
    context.warn(text);
  };
  const result = await judgeSubmission({ ...context, warn }, task, { jobs });
  // The solution was built earlier, together with others.
  const noticeOfBuild = result.solution?.program.info.notice;
  if (noticeOfBuild) notices.add(noticeOfBuild);
  return { result, notices: [...notices] };
}
