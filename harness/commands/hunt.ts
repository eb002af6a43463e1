// What `stress` and `shrink` share: putting a solution on trial, and what is done with a failure once there is one.
import { type Contestant, enter } from "../judge/case.ts";
import { type Legality, legalityOf, noticeRefusedSample } from "../judge/legality.ts";
import { type Referee, refereeFor } from "../judge/referee.ts";
import { buildSubmission } from "../judge/solution.ts";
import { noticeLimitsOfDebug } from "../languages/debug.ts";
import type { Problem } from "../problem/problem.ts";
import { requireProgram } from "../problem/programs.ts";
import { givenSubmission, type Submission } from "../problem/submissions.ts";
import { type Outcome, outcomeJson, outcomeText, type StressProgress } from "../report/stress.ts";
import { note, print } from "../report/terminal.ts";
import { DEBUG_TERMS } from "../report/text.ts";
import { bestMeter } from "../run/meter.ts";
import { Answers } from "../stress/answers.ts";
import { minimise, type Shrunk } from "../stress/minimise.ts";
import { saveCase } from "../stress/save.ts";
import type { Shrinker } from "../stress/source.ts";
import type { Failure, Trial } from "../stress/trial.ts";
import { notice } from "../system/notices.ts";
import { shortPath } from "../system/places.ts";
import { openProblem } from "./open.ts";

export interface HuntOptions {
  command?: string;
  debug?: boolean;
  save?: boolean;
  json?: boolean;
}

export interface Hunt {
  problem: Problem;
  submission: Submission;
  legality: Legality;
  contestant: Contestant;
  referee: Referee;
  answers: Answers;
}

export async function beginHunt(
  name: string,
  solution: string | undefined,
  { command, debug }: HuntOptions,
): Promise<Hunt> {
  const problem = await openProblem(name);
  const file = solution ?? (command === undefined ? requireProgram(problem.folder, "solution") : undefined);
  const submission = givenSubmission(file, command) as Submission;
  const legality = await legalityOf(problem);
  await noticeRefusedSample(problem, legality);
  const [program, referee, { caveat }] = await Promise.all([
    buildSubmission(problem, submission, debug),
    refereeFor(problem),
    bestMeter(),
  ]);
  if (caveat) note(`triekit: ${caveat}`);
  if (debug) noticeLimitsOfDebug(program);
  if (program.isDebug) notice(DEBUG_TERMS);
  return {
    problem,
    submission,
    legality,
    referee,
    contestant: await enter(problem, program),
    answers: new Answers(problem, program),
  };
}

/** Shrinks the failure if there is a way to, and looks for its cause. */
export async function pinDown(
  { problem, submission, answers }: Hunt,
  trial: Trial,
  found: Failure,
  shrinker: Shrinker | string,
  progress: StressProgress,
): Promise<Shrunk> {
  const { failure, caveat } =
    typeof shrinker === "string"
      ? { failure: found, caveat: `not shrunk: ${shrinker}` }
      : await minimise(found, shrinker, trial, answers, progress.shrunk);
  return { failure: await trial.explained(failure, () => buildSubmission(problem, submission, true)), caveat };
}

export function endHunt({ problem }: Hunt, outcome: Outcome, { save, json }: HuntOptions): void {
  const { failure, caveat } = outcome;
  if (save && failure && !failure.expected)
    notice("the input is not saved as a case, since there is no answer for it: --json has it whole");
  const saved = save && failure?.expected ? shortPath(saveCase(problem, failure.input, failure.expected)) : undefined;
  if (json && caveat) note(caveat);
  print((json ? outcomeJson : outcomeText)({ ...outcome, saved }));
  if (failure) process.exitCode = 1;
}
