import { availableParallelism } from "node:os";
import { relative, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { buildOutputValidator } from "../judge/check/output-validator.ts";
import { buildSubmission } from "../judge/solution.ts";
import { judgeSubmission, type SubmissionResult } from "../judge/submission.ts";
import type { Case } from "../problem/problem.ts";
import { type Annotation, annotationLine, isGitHubActions, withoutWorkflowCommands } from "../report/github.ts";
import { type Skipped, submissionFields, toJson } from "../report/json.ts";
import { checkJunitTarget, type JunitSuite, junitSuite, writeJunit } from "../report/junit.ts";
import { Progress } from "../report/progress.ts";
import { describeSlowdown, failureAnnotation, showVerifyFailure, showVerifySummary } from "../report/verify.ts";
import { fitToScreen } from "../report/width.ts";
import { meterOf } from "../run/run.ts";
import type { Context } from "../system/context.ts";
import { UnsupportedError, UsageError } from "../system/errors.ts";
import { kitCommand } from "../system/kit-command.ts";
import { mapInOrder } from "../system/pool.ts";
import { escapeText } from "../system/terminal.ts";
import { Fingerprints, type Task } from "../verify/fingerprint.ts";
import { type PassRecord, Records } from "../verify/records.ts";
import { findSlowdown, type Slowdown } from "../verify/slower.ts";
import type { CommandResult } from "./command.ts";
import { isFaultOfProblem } from "./open.ts";
import { findTasks } from "./verify-tasks.ts";

interface VerifyFlags {
  all?: boolean;
  jobs?: number;
  json?: boolean;
  junit?: string;
}

interface RunReport {
  fields: object;
  suite: JunitSuite;
}

interface Run extends RunReport {
  hasPassed: boolean;
  cached: boolean;
  slower?: Slowdown;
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

export async function verify(base: Context, folders: string[], flags: VerifyFlags): Promise<CommandResult> {
  if (flags.junit !== undefined) checkJunitTarget(flags.junit);
  const fingerprints = new Fingerprints(base.cacheFolder());
  const { context, tasks, skipped: broken } = await findTasks(base, folders);
  if (tasks.length + broken.length === 0)
    throw new UsageError(
      "no solution with cases was found: looked for problem folders, main.* with test/, and a.cpp with a.in",
    );
  const verification = new Verification(context, flags, fingerprints);
  for (const one of broken) verification.skip(one, one.problem);
  await verification.run(tasks);

  const { skipped, meterCaveat } = verification;
  const runs = tasks.flatMap((task) => verification.runs.get(task) ?? []);
  if (flags.junit !== undefined)
    writeJunit(
      flags.junit,
      runs.map(({ suite }) => suite),
      skipped,
    );
  const count = (holds: (run: Run) => unknown): number => runs.filter(holds).length;
  const failed = count(({ hasPassed }) => !hasPassed);
  const counts = {
    passed: runs.length - failed,
    failed,
    cached: count(({ cached }) => cached),
    slower: count(({ slower }) => slower),
  };
  const output = flags.json
    ? toJson(context, {
        runs: runs.map(({ fields, cached, slower = null }) => ({ ...fields, cached, slower })),
        skipped,
        meterCaveat,
      })
    : showVerifySummary(context, { ...counts, skipped: skipped.length });
  return { output, exitCode: verification.isIncomplete || runs.length === 0 ? 2 : failed > 0 ? 1 : 0 };
}

/** Judges the tasks that have changed. It prints each failure, and saves each result, as soon as it is known. */
class Verification {
  readonly runs = new Map<Task, Run>();
  readonly skipped: Skipped[] = [];
  /** Whether a solution of the user's could not be judged. */
  isIncomplete = false;
  meterCaveat: string | null = null;
  private readonly records: Records<RunReport>;

  constructor(
    private readonly context: Context,
    private readonly flags: VerifyFlags,
    private readonly fingerprints: Fingerprints,
  ) {
    this.records = new Records(context, fingerprints);
  }

  async run(tasks: Task[]): Promise<void> {
    const stale: Stale[] = [];
    for (const task of tasks) await this.attempt(task, async () => stale.push(...(await this.reuseOrList(task))));
    if (stale.length === 0) return;
    this.meterCaveat = (await meterOf(this.context)).caveat ?? null;
    if (this.meterCaveat) this.context.warn(this.meterCaveat);

    const cores = this.flags.jobs ?? availableParallelism();
    const progress = new Progress(this.context.terminal);
    const show = (action: string, { submission }: Task): void =>
      progress.show(
        `${this.runs.size} of ${tasks.length} done; ${action} ${this.context.shortPath(submission.source)}`.slice(
          0,
          79,
        ),
        this.context.terminal.hasStatusLine,
      );
    const building = { ...this.context, buildsMany: stale.length >= MANY_BUILDS };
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
        await this.attempt(one.task, () => this.judge(one));
      }
    }
  }

  skip(skipped: Skipped, path: string, isOptional = false): void {
    this.skipped.push(skipped);
    this.isIncomplete ||= !isOptional;
    const text = `skipped ${path}: ${skipped.reason}`;
    this.context.terminal.log(isGitHubActions() ? withoutWorkflowCommands(text) : text);
    if (!isOptional) this.annotate({ level: "error", file: path, title: "not verified", message: skipped.reason });
  }

  /** One broken task does not stop the others. An example submission may be in a language that is not installed. */
  private async attempt({ problem, submission }: Task, work: () => Promise<unknown>): Promise<void> {
    try {
      if (submission.skipReason) throw new UnsupportedError(submission.skipReason);
      await work();
    } catch (error) {
      if (!isFaultOfProblem(this.context, error)) throw error;
      const skipped = { problem: problem.id, solution: submission.name, reason: error.message };
      this.skip(
        skipped,
        this.context.shortPath(submission.source),
        submission.kind === "example" && error instanceof UnsupportedError,
      );
    }
  }

  private async reuseOrList(task: Task): Promise<Stale[]> {
    const fingerprint = await this.fingerprints.ofTask(this.context, task);
    const record = this.records.read(task);
    if (this.flags.all || !record || !this.records.isUnchanged(record, fingerprint))
      return [{ task, fingerprint, record }];
    this.runs.set(task, { ...record.report, hasPassed: true, cached: true });
    return [];
  }

  private async judge({ task, fingerprint, record }: Stale): Promise<void> {
    const { context, records } = this;
    const { problem, submission, cases } = task;
    await buildOutputValidator(problem); // A checker that does not build is no fault of the solution.
    const result = await judgeSubmission(context, problem, submission, cases, { jobs: this.flags.jobs ?? 1 });
    const report = { fields: submissionFields(context, result), suite: junitSuite(context, result) };
    const run: Run = { ...report, hasPassed: result.isAsExpected, cached: false };
    this.runs.set(task, run);
    if (!run.hasPassed) {
      if (record) records.markFailed(task, record);
      return this.reportFailure(result);
    }

    const earlierMs = ({ inputFile }: Case): number | undefined => record?.cpuMs[this.fingerprints.ofFile(inputFile)];
    const isNewVersion = record && !records.isUnchanged(record, fingerprint);
    run.slower = isNewVersion && result.verdict === "AC" ? await findSlowdown(context, result, earlierMs) : undefined;
    records.savePass(task, fingerprint, result, report);
    if (!run.slower) return;
    const [file, message] = [submission.source, describeSlowdown(run.slower)];
    this.print([`${context.terminal.paint("yellow", "slower")} ${escapeText(context.shortPath(file))}: ${message}`]);
    this.annotate({ level: "warning", file, title: "slower", message });
  }

  private reportFailure(result: SubmissionResult): void {
    const { context } = this;
    const { problem, submission } = result;
    const problemName = problem.plainSource
      ? undefined
      : problem.userFolder
        ? problem.id
        : `.${sep}${relative(process.cwd(), problem.folder)}`;
    const source = submission.kind === "solution" ? undefined : context.shortPath(submission.source);
    const lines = showVerifyFailure(context, result, (name) =>
      kitCommand("judge", [problemName, source], { case: name }),
    );
    this.print(lines);
    this.annotate(failureAnnotation(result, lines.map(stripVTControlCharacters)));
  }

  private print(lines: string[]): void {
    if (this.flags.json) return;
    const text = fitToScreen(lines);
    this.context.terminal.print(isGitHubActions() ? withoutWorkflowCommands(text) : text);
  }

  /** The runner reads both streams, and standard output must stay valid JSON. */
  private annotate(annotation: Annotation): void {
    if (isGitHubActions()) this.context.terminal[this.flags.json ? "log" : "print"](annotationLine(annotation));
  }
}
