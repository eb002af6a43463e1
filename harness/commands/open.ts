// Turns a command's arguments into a problem and its cases.
import { resolve } from "node:path";
import { GENERATED_GROUP, generatedCases } from "../judge/helpers/generated-cases.ts";
import { withUserConfig } from "../languages/user-config.ts";
import { allProblems, asFolder, currentProblem, findProblem, isArchive } from "../problem/find.ts";
import { loadProblem } from "../problem/load.ts";
import type { Case, Problem, ProblemLocation } from "../problem/problem.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";

/** The returned context has the languages of the user's triekit.yaml. */
export async function openProblem(base: Context, name: string): Promise<{ context: Context; problem: Problem }> {
  const location = await findProblem(base, name);
  const context = await withUserConfig(base, [location.folder]);
  return { context, problem: await loadProblem(context, location) };
}

export interface JudgeTargets {
  locations: ProblemLocation[];
  /** The problem's name on a command line. It is undefined when all problems are judged. */
  name?: string;
  solution?: string;
  /** The folders that may hold other people's files. */
  judgedFolders: string[];
}

/** Interprets the arguments of `judge`. Inside a problem's folder, the user does not have to name that problem. */
export async function findJudgeTargets(
  context: Context,
  name: string | undefined,
  solution: string | undefined,
  data?: string,
): Promise<JudgeTargets> {
  const isSource = name !== undefined && solution === undefined && isFile(name) && !isArchive(name);
  const current = name === undefined || isSource ? currentProblem() : undefined;
  const locations = current ? [current] : name === undefined ? allProblems() : [await findProblem(context, name)];
  const judgedFolders = [...locations.map(({ folder }) => folder), ...(data === undefined ? [] : [resolve(data)])];
  if (!current) return { locations, name, solution, judgedFolders };
  const currentName = current.userFolder ? current.id : context.shortPath(current.folder);
  return { locations, name: currentName, solution: name, judgedFolders };
}

export interface CaseFlags {
  data?: string;
  case?: string;
}

export async function selectCases(
  context: Context,
  problem: Problem,
  { data, case: only }: CaseFlags,
): Promise<Case[]> {
  const isSelected = ({ name }: Case): boolean => only === undefined || name === only || name.startsWith(`${only}/`);
  const cases = data === undefined ? await problem.storedCases() : problem.casesIn(await asFolder(context, data));
  // Generating cases is slow, so it is skipped when `--case` selects stored ones.
  const selectsStored = only !== undefined && only.split("/")[0] !== GENERATED_GROUP && cases.some(isSelected);
  if (data === undefined && !selectsStored) cases.push(...(await generatedCases(context, problem)));
  if (cases.length === 0) {
    const where = data ?? `${context.shortPath(problem.folder)}, under data/sample, data/secret or test`;
    throw new UsageError(`no cases: expected NAME.in and NAME.ans in ${where}`);
  }
  if (!cases.some(isSelected))
    throw new UsageError(`${problem.id} has no case "${only}"; its first is ${cases[0].name}`);
  return cases.filter(isSelected);
}
