// Turns a command's arguments into a problem, a solution and cases.
import { basename, dirname, resolve } from "node:path";
import { GENERATED_GROUP, generatedCases } from "../judge/helpers/generated-cases.ts";
import { languageOf } from "../languages/table.ts";
import { withUserConfig } from "../languages/user-config.ts";
import { asFolder, findProblem, isArchive } from "../problem/find.ts";
import { loadProblem } from "../problem/load.ts";
import { locateSource, packagesAround } from "../problem/locate.ts";
import type { Case, CaseFiles, Problem, ProblemLocation, SettingFlags } from "../problem/problem.ts";
import type { Context } from "../system/context.ts";
import { isUserFacing, MachineError, UsageError } from "../system/errors.ts";
import { isFile, isFolder } from "../system/files.ts";
import { describeNotes } from "../system/notes.ts";
import { toMachineError } from "../system/paths.ts";

/** The flags that `judge`, `stress` and `shrink` share. */
export interface ProblemFlags extends SettingFlags {
  debug?: boolean;
  json?: boolean;
}

export interface Target {
  /** This has the settings of the user's triekit.yaml. */
  context: Context;
  location: ProblemLocation;
  /** This is set if the first argument was a source file, and not a problem. */
  source?: string;
}

/** Interprets a command's first argument, which is a source file or the name of a problem. */
export async function findTarget(base: Context, first: string, { data }: CaseFlags = {}): Promise<Target> {
  const withData = (folders: string[]): Promise<Context> =>
    withUserConfig(base, data === undefined ? folders : [...folders, resolve(data)]);
  // The user's languages are not loaded yet, so any file with an extension counts as a source here.
  if (isFile(first) && !isArchive(first) && basename(first).includes(".")) {
    const context = await withData(packagesAround([process.cwd(), dirname(resolve(first))]));
    return { context, location: locateSource(context, first, process.cwd()), source: first };
  }
  if (!isFolder(first) && languageOf(base, first)) throw new UsageError(`no such file: ${first}`);
  const location = await findProblem(base, first);
  return { context: await withData([location.folder]), location };
}

export async function openProblem(base: Context, name: string): Promise<{ context: Context; problem: Problem }> {
  const { context, location } = await findTarget(base, name);
  return { context, problem: await loadProblem(context, location) };
}

/** Whether a command can name this error and go on with the next problem. */
export function isFaultOfProblem(context: Context, error: unknown): error is Error {
  return isUserFacing(error) && !(toMachineError(error, context.cacheFolder) instanceof MachineError);
}

export interface CaseFlags {
  data?: string;
  case?: string;
}

/** Generating cases is slow, so `wantsGenerated` can decide from the stored ones that they are not needed. */
export async function allCases(
  context: Context,
  problem: Problem,
  wantsGenerated = (_stored: Case[]) => true,
): Promise<Case[]> {
  const stored = await problem.storedCases();
  const cases = wantsGenerated(stored) ? [...stored, ...(await generatedCases(context, problem))] : stored;
  if (cases.length > 0) return cases;
  throw noCasesIn(`${context.shortPath(problem.folder)}, under data/sample, data/secret or test`);
}

function noCasesIn(where: string): UsageError {
  return new UsageError(`no cases: expected NAME.in and NAME.ans in ${where}`);
}

export async function selectCases(
  context: Context,
  problem: Problem,
  { data, case: only }: CaseFlags,
  addsGenerated = true,
): Promise<Case[]> {
  const isSelected = ({ name }: Case): boolean => only === undefined || name === only || name.startsWith(`${only}/`);
  const wantsGenerated = (stored: Case[]): boolean =>
    addsGenerated && (only === undefined || only.split("/")[0] === GENERATED_GROUP || !stored.some(isSelected));
  const cases =
    data === undefined
      ? await allCases(context, problem, wantsGenerated)
      : problem.casesIn(await asFolder(context, data));
  if (cases.length === 0) throw noCasesIn(`${data}`);
  reportUnusedFiles(context, problem, cases);
  if (!cases.some(isSelected))
    throw new UsageError(`${problem.id} has no case "${only}"; its first is ${cases[0].name}`);
  return cases.filter(isSelected);
}

export function filesUsedBy({ source, checkers, interactor }: Problem, cases: CaseFiles[]): string[] {
  const programs = [source, interactor?.source, ...checkers.map((checker) => checker.source)];
  return [...programs.flatMap((file) => file ?? []), ...cases.map(({ inputFile }) => inputFile)];
}

export function reportUnusedFiles(context: Context, problem: Problem, cases: CaseFiles[]): void {
  const used = new Set(filesUsedBy(problem, cases));
  reportNotes(context, (file) => used.has(file));
}

export function reportNotes(context: Context, isUsed: (file: string) => boolean): void {
  for (const line of describeNotes(context.notes, context.shortPath, isUsed)) context.warn(line);
  context.notes.clear();
}
