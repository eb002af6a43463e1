// The steps that `stress` and `shrink` share: preparing the programs, and reporting a failure.
import { InputValidator } from "../judge/helpers/input-validator.ts";
import { type PreparedSolution, prepareSolution } from "../judge/solution.ts";
import { withDerivedTimeLimit } from "../judge/time-limit.ts";
import type { Submission } from "../problem/problem.ts";
import { throwMissingProgram } from "../problem/programs/roles.ts";
import { userSubmission } from "../problem/programs/submissions.ts";
import { DEBUG_NOTE } from "../report/judge.ts";
import { Progress } from "../report/progress.ts";
import { type StressResult, stressJson, stressText } from "../report/stress.ts";
import { meterOf } from "../run/run.ts";
import type { Shrinker } from "../stress/inputs/source.ts";
import { ReferenceSolution } from "../stress/reference.ts";
import { type ShrinkResult, shrinkAndDiagnose } from "../stress/shrink.ts";
import type { Failure, Tester } from "../stress/tester.ts";
import type { Context } from "../system/context.ts";
import type { CommandResult } from "./command.ts";
import { openProblem } from "./open.ts";

export interface SessionFlags {
  command?: string;
  debug?: boolean;
  save?: boolean;
  json?: boolean;
}

export interface StressSession {
  context: Context;
  solution: PreparedSolution;
  validator: InputValidator;
  reference: ReferenceSolution;
}

export async function startSession(
  base: Context,
  name: string,
  file: string | undefined,
  { command, debug }: SessionFlags,
): Promise<StressSession> {
  const { context, problem } = await openProblem(base, name);
  const ownSolution = (): string =>
    problem.findProgram("solution") ?? throwMissingProgram(context, problem.folder, "solution");
  const submission = userSubmission(file, command) ?? (userSubmission(ownSolution()) as Submission);
  const validator = await InputValidator.load(context, problem);
  await validator.warnOfRejectedSample();
  const [solution, { caveat }] = await Promise.all([
    prepareSolution(context, await withDerivedTimeLimit(context, problem), submission, { debug }),
    meterOf(context),
  ]);
  if (caveat) context.warn(caveat);
  if (solution.program.isDebug) context.warn(DEBUG_NOTE);
  return { context, solution, validator, reference: new ReferenceSolution(context, solution) };
}

export function shrinkWithProgress(
  context: Context,
  tester: Tester,
  first: Failure,
  shrinker: Shrinker | string,
): Promise<ShrinkResult> {
  const progress = new Progress(context.terminal);
  return shrinkAndDiagnose(context, tester, first, shrinker, (failure) =>
    progress.show(`found ${first.result.verdict}; shrinking, now at ${failure.input.length} bytes`, failure === first),
  );
}

export function finishSession(context: Context, result: StressResult, { save, json }: SessionFlags): CommandResult {
  const { failure, caveat, solution } = result;
  if (save && failure && !failure.answer)
    context.warn("the input is not saved as a case, since there is no answer for it: --json prints all of it");
  const file = save && failure?.answer && solution.problem.saveCase(failure.input, failure.answer);
  const report = json ? stressJson : stressText;
  return {
    output: report(context, { ...result, saved: file ? context.shortPath(file) : undefined }),
    messages: json && caveat ? [caveat] : [],
    exitCode: failure ? 1 : 0,
  };
}
