// Judges the tasks of `verify` that have changed. Each result is saved as soon as it is known.
import { availableParallelism } from "node:os";
import { relative, sep } from "node:path";
import { buildOutputValidator } from "../judge/check/output-validator.ts";
import { buildSubmission } from "../judge/solution.ts";
import { judgeSubmission, type SubmissionResult } from "../judge/submission.ts";
import type { Case } from "../problem/problem.ts";
import { submissionFields } from "../report/json.ts";
import { type JunitSuite, junitSuite } from "../report/junit.ts";
import { Progress } from "../report/progress.ts";
import { describeFailure, type VerifyFailure, type VerifyPrinter } from "../report/verify.ts";
import { meterOf } from "../run/run.ts";
import type { Context } from "../system/context.ts";
import { UnsupportedError } from "../system/errors.ts";
import { kitCommand } from "../system/kit-command.ts";
import { mapInOrder } from "../system/pool.ts";
import type { Task } from "../verify/fingerprint.ts";
import type { PassRecord, Records } from "../verify/records.ts";
import { findSlowdown, type Slowdown } from "../verify/slower.ts";
import { contextFor } from "./verify-tasks.ts";

export interface RunReport {
  fields: object;
  suite: JunitSuite;
}

export interface Run extends RunReport {
  cached: boolean;
  failure?: VerifyFailure;
  slower?: Slowdown;
}

interface RunOptions {
  all?: boolean;
  jobs?: number;
  records: Records<RunReport>;
  printer: VerifyPrinter;
  /** One broken task does not stop the others. */
  onError(task: Task, error: unknown): void;
}

/** A task that must run. */
interface Stale {
  task: Task;
  fingerprint: string;
  record?: PassRecord<RunReport>;
}

/** Builds and runs take turns, so that no compiler disturbs a timing. A short turn loses little at a Ctrl-C. */
const BUILDS_PER_CORE_IN_TURN = 5;
/** From this many builds on, a precompiled header saves more time than it takes. */
const MANY_BUILDS = 6;

export class Verification {
  readonly runs = new Map<Task, Run>();
  meterCaveat: string | null = null;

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
    this.meterCaveat = (await meterOf(context)).caveat ?? null;
    if (this.meterCaveat) context.warn(this.meterCaveat);

    const progress = new Progress(context.terminal);
    const show = (action: string, { submission }: Task): void => {
      const status = `${this.runs.size} of ${tasks.length} done; ${action} ${context.shortPath(submission.source)}`;
      progress.show(status.slice(0, 79), context.terminal.hasStatusLine);
    };
    const building = { ...context, buildsMany: stale.length >= MANY_BUILDS };
    // An error of a build comes up again when its task is judged.
    const build = ({ task }: Stale): Promise<unknown> => {
      show("building", task);
      return Promise.allSettled([
        buildSubmission(building, task.problem, task.submission),
        buildOutputValidator(task.problem),
      ]);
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
    if (!all && record && records.isUnchanged(record, fingerprint))
      this.runs.set(task, { ...record.report, cached: true });
    else stale.push({ task, fingerprint, record });
  }

  private async judge({ task, fingerprint, record }: Stale): Promise<void> {
    const { records, printer, jobs = 1 } = this.options;
    const { problem, submission, cases } = task;
    const context = submission.kind === "example" ? this.context : contextFor(this.context, submission.source);
    await buildOutputValidator(problem); // A checker that does not build is no fault of the solution.
    const result = await judgeSubmission(context, problem, submission, cases, { jobs });
    const report = { fields: submissionFields(context, result), suite: junitSuite(context, result) };
    const run: Run = { ...report, cached: false };
    this.runs.set(task, run);
    if (!result.isAsExpected) {
      run.failure = describeFailure(context, result, (name) => this.reproduce(result, name), record !== undefined);
      if (!record) return; // Whether to show an old failure in full depends on how many there are in the end.
      records.markFailed(task, record);
      printer.printFailure(run.failure);
      return;
    }

    const earlierMs = ({ inputFile }: Case): number | undefined =>
      record?.cpuMs[records.fingerprints.ofFile(inputFile)];
    const isNewVersion = record && !records.isUnchanged(record, fingerprint);
    run.slower = isNewVersion && result.verdict === "AC" ? await findSlowdown(context, result, earlierMs) : undefined;
    records.savePass(task, fingerprint, result, report);
    if (run.slower) printer.printSlowdown(submission.source, run.slower);
  }

  private reproduce({ problem, submission }: SubmissionResult, caseName: string): string {
    const folder = submission.kind === "file" ? undefined : `.${sep}${relative(process.cwd(), problem.folder)}`;
    const source = submission.kind === "solution" ? undefined : this.context.shortPath(submission.source);
    return kitCommand("judge", [folder, source], { case: caseName });
  }
}
