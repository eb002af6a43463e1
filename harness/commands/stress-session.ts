// The steps that `stress` and `shrink` share: preparing the programs, and reporting a failure.
import { withDerivedTimeLimit } from "../judge/time-limit.ts";
import { loadProblem } from "../problem/load.ts";
import type { Overrides, Submission } from "../problem/problem.ts";
import { userSubmission } from "../problem/programs/submissions.ts";
import { DEBUG_NOTE } from "../report/judge.ts";
import { type StressResult, showFiles, stressText } from "../report/stress.ts";
import { stressJson } from "../report/stress-json.ts";
import { checkBruteForce } from "../stress/check-brute.ts";
import { saveLastFailure } from "../stress/failure-files.ts";
import { openSession, type Session } from "../stress/session.ts";
import type { Failure } from "../stress/tester.ts";
import type { CommandResult } from "./command.ts";
import { locationOf, type ProblemFlags } from "./open.ts";
import { sourceOf, type Target } from "./target.ts";

export interface SessionFlags extends ProblemFlags {
  command?: string;
  save?: boolean;
  seed?: number;
}

/** `files` are the sources that the user named on the command line. */
export async function startSession(target: Target, files: Overrides, flags: SessionFlags): Promise<Session> {
  const { context } = target;
  const loaded = await loadProblem(context, locationOf(target), { ...flags, ...files });
  const problem = await withDerivedTimeLimit(context, loaded);
  const submission = userSubmission(files.solution, flags.command) ?? (userSubmission(sourceOf(target)) as Submission);
  const session = await openSession(context, { problem, submission }, flags);
  if (session.solution.program.isDebug) context.warn(DEBUG_NOTE);
  if (problem.showsFiles && !flags.json) context.terminal.print(showFiles(session));
  await checkBruteForce(session.tester, session.cases);
  return session;
}

export function finishSession(session: Session, flags: SessionFlags, result: StressResult): CommandResult {
  const { failure, caveat } = result;
  if (failure) saveLastFailure(session.context, session.solution, failure);
  const saved = failure && flags.save ? save(session, failure) : undefined;
  const output = (flags.json ? stressJson : stressText)(session, { ...result, saved });
  return { output, messages: flags.json && caveat ? [caveat] : [], exitCode: failure ? 1 : 0 };
}

/** If a checker ran without a reference solution, it had the output as the answer, and so it will again. */
function save({ context, solution, reference }: Session, { input, answer, result }: Failure): string | undefined {
  const usedOutput = !reference.exists && solution.problem.checkers.length > 0 && result.verdict === "WA";
  const saved = answer ?? (usedOutput ? Buffer.from(result.output ?? "") : undefined);
  if (saved && reference.hasOwnSpacing)
    context.warn("the saved answer has the spacing of the brute force: correct it, or judge will say PE");
  if (saved) return context.shortPath(solution.problem.saveCase(input, saved));
  context.warn("the input is not saved as a case, since there is no answer for it");
  return undefined;
}
