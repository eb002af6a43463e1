// Turns a command's arguments into a problem, a solution and cases.
import { GENERATED_GROUP, generatedCases, mayGenerateCases } from "../judge/helpers/generated-cases.ts";
import type { CaseList } from "../judge/submission.ts";
import { asFolder } from "../problem/find.ts";
import { loadProblem } from "../problem/load.ts";
import { locateSource } from "../problem/locate.ts";
import type { Case, Problem, ProblemLocation, SettingFlags } from "../problem/problem.ts";
import { reportUnusedFiles } from "../problem/settings/unused.ts";
import type { Context } from "../system/context.ts";
import { catching, isUserFacing, MachineError, UnsupportedError, UsageError } from "../system/errors.ts";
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

/** The stored cases, and then the generated ones. */
export async function allCases(context: Context, problem: Problem): Promise<Case[]> {
  const cases = [...(await problem.storedCases()), ...(await generatedCases(context, problem))];
  if (cases.length === 0) throw noCasesIn(context, problem);
  return cases;
}

function noCasesIn(context: Context, problem: Problem, data?: string): UsageError {
  const where = data ?? `${context.shortPath(problem.folder)}, under data/sample, data/secret or test`;
  return new UsageError(`no cases: expected NAME.in and NAME.ans in ${where}`);
}

/** Generating takes seconds, so it waits until the stored cases have run, if any of those is selected. */
export async function selectCases(
  context: Context,
  problem: Problem,
  { data, case: only }: CaseFlags,
  addsGenerated = true,
): Promise<CaseList> {
  const isSelected = ({ name }: Case): boolean => only === undefined || name === only || name.startsWith(`${only}/`);
  const stored = data === undefined ? await problem.storedCases() : problem.casesIn(await asFolder(context, data));
  const canGenerate = addsGenerated && data === undefined && mayGenerateCases(context, problem);
  const generatesNow = canGenerate && (only?.split("/")[0] === GENERATED_GROUP || !stored.some(isSelected));
  const generated = generatesNow ? await generatedCases(context, problem) : [];
  const cases = [...stored, ...generated];
  if (cases.length === 0) throw noCasesIn(context, problem, data);
  reportUnusedFiles(context, problem, cases);
  if (!cases.some(isSelected))
    throw new UsageError(`${problem.id} has no case "${only}"; its first is ${cases[0].name}`);
  const generatesLater = canGenerate && !generatesNow && only === undefined;
  return { cases: cases.filter(isSelected), laterCases: generatesLater ? generateOnce(context, problem) : undefined };
}

/** A generator that lacks its compiler is the fault of the folder, and not of the submission that waits for the cases. */
function generateOnce(context: Context, problem: Problem): () => Promise<Case[]> {
  const blameFolder = catching(UnsupportedError, ({ message }) => {
    throw new UsageError(message);
  });
  return () => context.once(`generated ${problem.folder}`, () => generatedCases(context, problem).catch(blameFolder));
}
