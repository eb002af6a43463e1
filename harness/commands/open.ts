// What commands start with: the problem, the user's toolchain, and the cases.
import { resolve } from "node:path";
import { casesOf, isChosen } from "../judge/generated.ts";
import { useToolchain } from "../languages/toolchain.ts";
import { type Case, casesUnder } from "../problem/cases.ts";
import { allProblems, asFolder, findProblem, isArchive, type ProblemFolder, problemHere } from "../problem/find.ts";
import { loadProblem, type Problem } from "../problem/problem.ts";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import { shortPath } from "../system/places.ts";

export async function openProblem(name: string): Promise<Problem> {
  const place = await findProblem(name);
  await useToolchain([place.folder]);
  return loadProblem(place);
}

interface Targets {
  problems: ProblemFolder[];
  /** How a command line names the problem, if there is just one. */
  name?: string;
  solution?: string;
  /** The triekit.yaml that is in use. */
  toolchain?: string;
}

/** What the arguments of `judge` mean. Inside a problem's folder, that problem need not be named. */
export async function findTargets(
  name: string | undefined,
  solution: string | undefined,
  { data }: { data?: string },
): Promise<Targets> {
  const namesFile = name !== undefined && solution === undefined && isFile(name) && !isArchive(name);
  const here = name === undefined || namesFile ? problemHere() : undefined;
  const problems = here ? [here] : name === undefined ? allProblems() : [await findProblem(name)];
  const toolchain = await useToolchain([
    ...problems.map(({ folder }) => folder),
    ...(data === undefined ? [] : [resolve(data)]),
  ]);
  if (!here) return { problems, name, solution, toolchain };
  return { problems, name: here.additions ? here.id : shortPath(here.folder), solution: name, toolchain };
}

export async function chooseCases(
  problem: Problem,
  { data, case: only }: { data?: string; case?: string },
): Promise<Case[]> {
  const all = data === undefined ? await casesOf(problem, only) : casesUnder(problem, await asFolder(data));
  if (all.length === 0) {
    const where = data ?? `${shortPath(problem.folder)}, under data/sample, data/secret or test`;
    throw new UsageError(`no cases: expected NAME.in and NAME.ans in ${where}`);
  }
  const chosen = all.filter((one) => isChosen(one, only));
  if (chosen.length === 0) throw new UsageError(`${problem.id} has no case "${only}"; its first is ${all[0].name}`);
  return chosen;
}
