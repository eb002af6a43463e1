// Turns a command's arguments into a problem, a solution and cases.
import { GENERATED_GROUP, generatedCases } from "../judge/helpers/generated-cases.ts";
import { asFolder } from "../problem/find.ts";
import { loadProblem } from "../problem/load.ts";
import { locateSource } from "../problem/locate.ts";
import type { Case, Problem, ProblemLocation, SettingFlags } from "../problem/problem.ts";
import { reportUnusedFiles } from "../problem/settings/unused.ts";
import type { Context } from "../system/context.ts";
import { isUserFacing, MachineError, UsageError } from "../system/errors.ts";
import { toMachineError } from "../system/paths.ts";
import { findTarget, type Target } from "./target.ts";

/** The flags that `judge`, `stress` and `shrink` share. */
export interface ProblemFlags extends SettingFlags {
  debug?: boolean;
  json?: boolean;
}

export function locationOf({ context, source, named }: Target): ProblemLocation {
  return named ?? locateSource(context, source as string, process.cwd());
}

export async function openProblem(base: Context, name: string): Promise<{ context: Context; problem: Problem }> {
  const target = await findTarget(base, name);
  return { context: target.context, problem: await loadProblem(target.context, locationOf(target)) };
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
