import { resolve } from "node:path";
import type { Task } from "../judge/submission.ts";
import { withUserConfig } from "../languages/user-config.ts";
import { packagesAround } from "../problem/find.ts";
import { checkJunitTarget } from "../report/junit.ts";
import { exitCodeOf, type ReportFlags, type SubmissionReport, writeJunitAndMakeJson } from "../report/results.ts";
import { showVerifySummary, VerifyPrinter } from "../report/verify.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { isFile, isFolder } from "../system/files.ts";
import { Fingerprints } from "../verify/fingerprint.ts";
import { Records } from "../verify/records.ts";
import { findTemplates } from "../verify/templates.ts";
import type { CommandResult } from "./command.ts";
import { Verification } from "./verify-run.ts";
import { NotStarted, TaskFinder } from "./verify-tasks.ts";

interface VerifyFlags extends ReportFlags {
  all?: boolean;
  jobs?: number;
}

export async function run(base: Context, folders: string[], flags: VerifyFlags): Promise<CommandResult> {
  checkJunitTarget(flags.junit);
  const roots = rootsOf(folders);
  const context = await withUserConfig(base, packagesAround([process.cwd(), ...roots]));
  const records = new Records<SubmissionReport>(context, new Fingerprints(context.cacheFolder()));
  const finder = new TaskFinder(context, records);
  await finder.search(roots);
  const { tasks, omissions } = finder;
  if (tasks.length + omissions.length === 0) {
    const where = context.userConfig?.exclude.length ? " outside `exclude`" : "";
    throw new UsageError(
      `no solution with cases was found${where}: looked for problem folders, main.* with test/, and a.cpp with a.in`,
    );
  }

  const printer = new VerifyPrinter(context, flags.json);
  const onError = (task: Task, error: unknown): void => finder.omit(error, task.submission.source, task);
  const verification = new Verification(context, { ...flags, records, printer, onError });
  await verification.run(tasks);
  const failed = tasks.filter((task) => verification.runs.get(task)?.failure);
  for (const task of findTemplates(failed, verification.unstarted, records.fingerprints)) {
    if (verification.runs.get(task)?.failure?.isNew) continue;
    verification.runs.delete(task);
    finder.omit(
      new NotStarted("it prints nothing, and another problem has the same source"),
      task.submission.source,
      task,
    );
  }

  const runs = tasks.flatMap((task) => verification.runs.get(task) ?? []);
  const failures = runs.flatMap(({ failure }) => failure ?? []);
  printer.printOldFailures(failures);
  printer.printOmissions(omissions);
  const reports = runs.map(({ fields, suite, cached, slower }) => ({
    fields: {
      ...fields,
      cached,
      slower: slower ? { case: slower.case, beforeMs: slower.beforeMs, nowMs: slower.nowMs } : null,
    },
    suite,
  }));
  const results = { runs: reports, skipped: omissions, meterCaveat: verification.meterCaveat };
  const json = writeJunitAndMakeJson(context, flags, results);
  const output = json ?? showVerifySummary(context, runs, omissions);
  return { output, exitCode: runs.length === 0 ? 2 : exitCodeOf(omissions, failures.length > 0) };
}

function rootsOf(folders: string[]): string[] {
  const missing = folders.find((folder) => !isFolder(folder));
  if (missing !== undefined)
    throw new UsageError(
      isFile(missing) ? `${missing} is a file, but verify takes folders` : `no such folder: ${missing}`,
    );
  return (folders.length > 0 ? folders : ["."]).map((folder) => resolve(folder));
}
