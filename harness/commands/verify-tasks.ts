// Turns the folders of `verify` into tasks: each solution with its problem and its cases.
import { basename, join, resolve } from "node:path";
import { withUserConfig } from "../languages/user-config.ts";
import { enclosingProblem, isKitProblem } from "../problem/find.ts";
import { loadProblem } from "../problem/load.ts";
import { NoCasesError } from "../problem/loaders/plain.ts";
import type { Problem, ProblemLocation, Submission } from "../problem/problem.ts";
import { userSubmission } from "../problem/programs/submissions.ts";
import { isUntouchedTemplate } from "../problem/programs/templates.ts";
import type { Skipped } from "../report/json.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { isFile, isFolder, isInside } from "../system/files.ts";
import { shortList } from "../system/text.ts";
import { mainSourcesIn, plainProblemsIn, walk } from "../verify/find.ts";
import type { Task } from "../verify/fingerprint.ts";
import { isFaultOfProblem, selectCases, withTimeLimit } from "./open.ts";

/** The returned context has the languages of the user's triekit.yaml. */
export async function findTasks(
  base: Context,
  folders: string[],
): Promise<{ context: Context; tasks: Task[]; skipped: Skipped[] }> {
  const missing = folders.find((folder) => !isFolder(folder));
  if (missing !== undefined)
    throw new UsageError(
      isFile(missing) ? `${missing} is a file, but verify takes folders` : `no such folder: ${missing}`,
    );
  const { problemFolders, otherFolders, unreadable } = walk(
    (folders.length > 0 ? folders : ["."]).map((folder) => resolve(folder)),
  );
  const context = await withUserConfig(base, problemFolders);
  const unread = otherFolders
    .filter((folder) => !isInside(folder, process.cwd()))
    .map((folder) => join(folder, "triekit.yaml"))
    .filter(isFile);
  if (unread.length > 0)
    context.warn(
      `not read: ${shortList(unread.map(context.shortPath))}; only the triekit.yaml of the current folder applies`,
    );

  const tasks: Task[] = [];
  const skipped: Skipped[] = unreadable.map((folder) => ({
    problem: context.shortPath(folder),
    solution: null,
    reason: "it cannot be read",
  }));
  const withoutCases: string[] = [];
  const attempt = async (path: string, add: () => Promise<unknown>): Promise<void> => {
    try {
      await add();
    } catch (error) {
      if (!isFaultOfProblem(context, error)) throw error;
      if (error instanceof NoCasesError) withoutCases.push(context.shortPath(path));
      else skipped.push({ problem: context.shortPath(path), solution: null, reason: error.message });
    }
  };
  const addProblem = (location: ProblemLocation): Promise<void> =>
    attempt(location.plainSource ?? location.userFolder ?? location.folder, async () =>
      tasks.push(...(await tasksOf(context, location))),
    );

  const addFolders = async (chosen: string[]): Promise<void> => {
    for (const folder of chosen) await addProblem(enclosingProblem(folder) ?? { id: basename(folder), folder });
  };
  await addFolders(problemFolders.filter((folder) => !isKitProblem(folder)));
  for (const folder of otherFolders)
    await attempt(folder, async () => {
      for (const location of plainProblemsIn(context, folder)) await addProblem(location);
    });
  // In a checkout, the kit's own problems count only if they are named, or if the user has added nothing.
  if (folders.length > 0 || tasks.length + skipped.length === 0) await addFolders(problemFolders.filter(isKitProblem));
  if (withoutCases.length > 0) context.warn(`not verified, since no input has an answer: ${shortList(withoutCases)}`);
  return { context, tasks, skipped };
}

async function tasksOf(context: Context, location: ProblemLocation): Promise<Task[]> {
  const loaded = await loadProblem(context, location);
  const submissions = submissionsOf(context, loaded);
  if (submissions.length === 0) return [];
  const cases = await selectCases(context, loaded, {}, !location.plainSource);
  const problem = await withTimeLimit(context, loaded, {});
  return submissions.map((submission) => ({ problem, submission, cases }));
}

function submissionsOf(context: Context, problem: Problem): Submission[] {
  const { plainSource, userFolder, folder } = problem;
  const asSubmission = (source: string): Submission => ({
    ...(userSubmission(source) as Submission),
    name: basename(source),
  });
  if (plainSource) return [asSubmission(plainSource)];
  // A folder that only adds cases to a problem of the kit does not bring the kit's solutions with it.
  const own = userFolder ? [] : problem.submissions();
  const hasSolution = own.some(({ kind }) => kind === "solution");
  const beside = hasSolution
    ? []
    : mainSourcesIn(context, userFolder ?? folder).filter((file) => !own.some(({ source }) => source === file));
  if (own.length + beside.length === 0 && !userFolder)
    context.warn(`${context.shortPath(folder)} is not verified: it has no solution.* or main.*`);
  return [...beside.map(asSubmission), ...own].filter(
    ({ source }) => !isFile(source) || !isUntouchedTemplate(context, source),
  );
}
