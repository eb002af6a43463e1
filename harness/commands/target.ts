// Interprets a command's first argument, which is a source file or the name of a problem.
import { basename, dirname, resolve } from "node:path";
import { languageOf } from "../languages/table.ts";
import { withUserConfig } from "../languages/user-config.ts";
import { findProblem, isArchive, packagesAround } from "../problem/find.ts";
import type { ProblemLocation } from "../problem/problem.ts";
import { findProgram, throwMissingProgram } from "../problem/programs/roles.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { isFile, isFolder } from "../system/files.ts";

export interface Target {
  /** This has the settings of the user's triekit.yaml. */
  context: Context;
  /** Exactly one of these two is set. */
  source?: string;
  named?: ProblemLocation;
}

type Use = { data?: string; readsCases?: boolean };

/** `data` is the folder of cases that --data names. A command that reads no cases does not look for their package. */
export async function findTarget(base: Context, first: string, { data, readsCases = true }: Use = {}): Promise<Target> {
  const contextFor = (folders: string[]): Promise<Context> =>
    withUserConfig(base, data === undefined ? folders : [...folders, resolve(data)]);
  // The user's languages are not loaded yet, so any file with an extension counts as a source here.
  if (isFile(first) && !isArchive(first) && basename(first).includes(".")) {
    const packages = readsCases ? packagesAround([process.cwd(), dirname(resolve(first))]) : [];
    return { context: await contextFor(packages), source: first };
  }
  if (!isFolder(first) && languageOf(base, first)) throw new UsageError(`no such file: ${first}`);
  const named = await findProblem(base, first);
  return { context: await contextFor([named.folder]), named };
}

/** The source itself, or the solution of the problem. */
export function sourceOf({ context, source, named }: Target): string {
  if (!named) return source as string;
  const solution = findProgram(context, named.folder, "solution");
  if (solution === undefined) throwMissingProgram(context, named.folder, "solution");
  return solution;
}
