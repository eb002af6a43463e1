import { resolve } from "node:path";
import { withUserConfig } from "../languages/user-config.ts";
import { claimOf, inputsOf } from "../problem/inventory/claim.ts";
import { packagesAround } from "../problem/locate.ts";
import { toJson } from "../report/json.ts";
import { checkJunitTarget, writeJunit } from "../report/junit.ts";
import { showVerifySummary, VerifyPrinter } from "../report/verify.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { isFile, isFolder } from "../system/files.ts";
import { Fingerprints, type Task } from "../verify/fingerprint.ts";
import { Records } from "../verify/records.ts";
import { findTemplates } from "../verify/templates.ts";
import type { CommandResult } from "./command.ts";
import { type RunReport, Verification } from "./verify-run.ts";
import { TaskFinder } from "./verify-tasks.ts";

interface VerifyFlags {
  all?: boolean;
  jobs?: number;
  json?: boolean;
  junit?: string;
}

export async function verify(base: Context, folders: string[], flags: VerifyFlags): Promise<CommandResult> {
  if (flags.junit !== undefined) checkJunitTarget(flags.junit);
  const roots = rootsOf(folders);
  const context = await withUserConfig(base, packagesAround([process.cwd(), ...roots]));
  const records = new Records<RunReport>(context, new Fingerprints(context.cacheFolder()));
  const finder = new TaskFinder(
    context,
    (source) => records.read(source, () => inputsOf(context, claimOf(context, source))) !== undefined,
  );
  await finder.search(roots, folders.length > 0);
  const { tasks, omissions } = finder;
  if (tasks.length + omissions.length === 0) {
    const where = context.userConfig?.exclude.length ? " outside `exclude`" : "";
    throw new UsageError(
      `no solution with cases was found${where}: looked for problem folders, main.* with test/, and a.cpp with a.in`,
    );
  }

  const printer = new VerifyPrinter(context, flags.json);
  const onError = ({ problem, submission }: Task, error: unknown): void =>
    finder.omit(submission.source, problem, error, submission.name);
  const verification = new Verification(context, { ...flags, records, printer, onError });
  await verification.run(tasks);
  const failed = tasks.filter((task) => verification.runs.get(task)?.failure);
  for (const task of findTemplates(failed, records.fingerprints)) {
    if (verification.runs.get(task)?.failure?.isNew) continue;
    verification.runs.delete(task);
    finder.omitAsNotStarted(task.submission.source, task.problem, "another problem has the same failing source");
  }

  const runs = tasks.flatMap((task) => verification.runs.get(task) ?? []);
  const failures = runs.flatMap(({ failure }) => failure ?? []);
  printer.printOldFailures(failures);
  printer.printOmissions(omissions);
  const skipped = omissions.map(({ problem, solution, reason }) => ({ problem, solution, reason }));
  if (flags.junit !== undefined)
    writeJunit(
      flags.junit,
      runs.map(({ suite }) => suite),
      skipped,
    );
  const output = flags.json
    ? toJson(context, {
        runs: runs.map(({ fields, cached, slower = null }) => ({ ...fields, cached, slower })),
        skipped,
        meterCaveat: verification.meterCaveat,
      })
    : showVerifySummary(context, runs, omissions);
  const isIncomplete = runs.length === 0 || omissions.some(({ kind }) => kind === "broken");
  return { output, exitCode: isIncomplete ? 2 : failures.length > 0 ? 1 : 0 };
}

function rootsOf(folders: string[]): string[] {
  const missing = folders.find((folder) => !isFolder(folder));
  if (missing !== undefined)
    throw new UsageError(
      isFile(missing) ? `${missing} is a file, but verify takes folders` : `no such folder: ${missing}`,
    );
  return (folders.length > 0 ? folders : ["."]).map((folder) => resolve(folder));
}
