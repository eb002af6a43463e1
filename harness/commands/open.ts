// Turns a command's arguments into a problem, a solution and cases.
import { basename } from "node:path";
import { GENERATED_GROUP, generatedCases } from "../judge/helpers/generated-cases.ts";
import { withDerivedTimeLimit } from "../judge/time-limit.ts";
import { languageOf } from "../languages/table.ts";
import { withUserConfig } from "../languages/user-config.ts";
import { asFolder, findProblem, isArchive, problemOfSource } from "../problem/find.ts";
import { loadProblem } from "../problem/load.ts";
import type { Case, Problem, ProblemLocation, ProblemOverrides } from "../problem/problem.ts";
import type { Context } from "../system/context.ts";
import { isUserFacing, MachineError, UsageError } from "../system/errors.ts";
import { isFile, isFolder } from "../system/files.ts";
import { toMachineError } from "../system/paths.ts";

/** The flags that `judge`, `stress` and `shrink` share. */
export interface ProblemFlags extends Pick<ProblemOverrides, "checker" | "interactor" | "tolerance" | "format"> {
  timeLimit?: number;
  memoryLimit?: number;
  debug?: boolean;
  json?: boolean;
}

export interface Target {
  location: ProblemLocation;
  /** This is set if the first argument was a source file, and not a problem. */
  source?: string;
  /** The folders that may hold other people's files. */
  judgedFolders: string[];
}

/** Interprets a command's first argument, which is a source file or the name of a problem. */
export async function findTarget(context: Context, first: string): Promise<Target> {
  // The user's languages are not loaded yet, so any file with an extension counts as a source here.
  const isSource = isFile(first) && !isArchive(first) && basename(first).includes(".");
  if (!isSource && !isFolder(first) && languageOf(context, first)) throw new UsageError(`no such file: ${first}`);
  const location = isSource ? problemOfSource(first) : await findProblem(context, first);
  return {
    location,
    source: isSource ? first : undefined,
    judgedFolders: location.plainSource ? [] : [location.folder],
  };
}

/** The returned context has the languages of the user's triekit.yaml. */
export async function openProblem(
  base: Context,
  name: string,
  overrides?: ProblemOverrides,
): Promise<{ context: Context; problem: Problem }> {
  const { location, judgedFolders } = await findTarget(base, name);
  const context = await withUserConfig(base, judgedFolders);
  return { context, problem: await loadProblem(context, location, overrides) };
}

/** Whether a command can name this error and go on with the next problem. */
export function isFaultOfProblem(context: Context, error: unknown): error is Error {
  return isUserFacing(error) && !(toMachineError(error, context.cacheFolder) instanceof MachineError);
}

export function withTimeLimit(context: Context, problem: Problem, { timeLimit }: ProblemFlags): Promise<Problem> {
  return timeLimit ? Promise.resolve(problem) : withDerivedTimeLimit(context, problem);
}

/** The flags as `kitCommand` takes them, for a command that repeats this one. */
export function repeatedFlags(flags: ProblemFlags): Record<string, unknown> {
  const { checker, interactor, tolerance, format, timeLimit, memoryLimit, debug } = flags;
  return { checker, interactor, tolerance, format, "time-limit": timeLimit, "memory-limit": memoryLimit, debug };
}

export interface CaseFlags {
  data?: string;
  case?: string;
}

export async function selectCases(
  context: Context,
  problem: Problem,
  { data, case: only }: CaseFlags,
  addsGenerated = true,
): Promise<Case[]> {
  const isSelected = ({ name }: Case): boolean => only === undefined || name === only || name.startsWith(`${only}/`);
  const cases = data === undefined ? await problem.storedCases() : problem.casesIn(await asFolder(context, data));
  // Generating cases is slow, so it is skipped when `--case` selects stored ones.
  const selectsStored = only !== undefined && only.split("/")[0] !== GENERATED_GROUP && cases.some(isSelected);
  if (addsGenerated && data === undefined && !selectsStored) cases.push(...(await generatedCases(context, problem)));
  if (cases.length === 0) {
    const where = data ?? `${context.shortPath(problem.folder)}, under data/sample, data/secret or test`;
    throw new UsageError(`no cases: expected NAME.in and NAME.ans in ${where}`);
  }
  if (!cases.some(isSelected))
    throw new UsageError(`${problem.id} has no case "${only}"; its first is ${cases[0].name}`);
  return cases.filter(isSelected);
}
