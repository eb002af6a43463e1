import { refereeFor } from "../judge/referee.ts";
import { judgeRun, type Run, type Terms } from "../judge/solution.ts";
import { loadProblem, type Problem } from "../problem/problem.ts";
import { givenSubmission, type Submission, submissionsOf } from "../problem/submissions.ts";
import { jsonReport, type Skip } from "../report/json.ts";
import { checkJunitTarget, writeJunit } from "../report/junit.ts";
import { kitCommand } from "../report/shell.ts";
import { note, print } from "../report/terminal.ts";
import { TextReport } from "../report/text.ts";
import { bestMeter } from "../run/meter.ts";
import { isExplained, MachineError, UnsupportedError, UsageError } from "../system/errors.ts";
import { asMachineTrouble, shortPath } from "../system/places.ts";
import { chooseCases, findTargets } from "./open.ts";

export interface JudgeOptions {
  json?: boolean;
  junit?: string;
  data?: string;
  case?: string;
  command?: string;
  timeLimit?: number;
  memoryLimit?: number;
  jobs: number;
  debug?: boolean;
  bail?: boolean;
  verbose?: boolean;
}

export async function judge(
  first: string | undefined,
  second: string | undefined,
  options: JudgeOptions,
): Promise<void> {
  const { json, junit, command, data } = options;
  const { problems, name, solution } = await findTargets(first, second, options);
  const given = givenSubmission(solution, command);
  if (name === undefined && (command ?? data ?? options.case) !== undefined) {
    throw new UsageError("name the problem that --command, --data or --case is for");
  }
  if (junit !== undefined) checkJunitTarget(junit);
  const { caveat } = await bestMeter();
  if (caveat) note(`triekit: ${caveat}`);

  const runs: Run[] = [];
  const skipped: Skip[] = [];
  const report = json ? undefined : new TextReport((run, caseName) => reproduction(name, run, caseName, options));
  const skip = (problem: string, solution: string | null, reason: string): void => {
    skipped.push({ problem, solution, reason });
    note(`skipped ${problem}${solution ? ` ${solution}` : ""}: ${reason}`);
  };

  const judgeProblem = async (problem: Problem): Promise<void> => {
    const terms = await termsFor(problem, options);
    for (const submission of given ? [given] : ownSubmissions(problem, options)) {
      try {
        if (submission.refusal) throw new UnsupportedError(submission.refusal);
        const run = await judgeRun(terms, submission, report);
        report?.runEnded(run);
        runs.push(run);
      } catch (error) {
        if (!(error instanceof UnsupportedError) || given) throw error;
        skip(problem.id, submission.name, error.message);
      }
    }
  };
  for (const place of problems) {
    try {
      await judgeProblem(loadProblem(place));
    } catch (error) {
      if (name !== undefined || !isExplained(error) || asMachineTrouble(error) instanceof MachineError) throw error;
      skip(place.id, null, error.message); // One broken folder does not stop the others.
    }
  }
  if (runs.length === 0) throw new UsageError("nothing was judged");

  report?.summarise(runs, skipped.length);
  if (json) print(jsonReport(runs, skipped, caveat));
  if (junit !== undefined) writeJunit(junit, runs, skipped);
  if (skipped.some(({ solution }) => solution === null)) process.exitCode = 2;
  else if (runs.some(({ surprise }) => surprise)) process.exitCode = 1;
}

async function termsFor(problem: Problem, options: JudgeOptions): Promise<Terms> {
  const { timeLimit, memoryLimit, jobs, debug, bail, verbose } = options;
  const cases = await chooseCases(problem, options);
  return {
    referee: await refereeFor(problem),
    cases,
    overrides: { seconds: timeLimit, memoryMiB: memoryLimit },
    jobs,
    debug,
    bail,
    verbose,
  };
}

function ownSubmissions(problem: Problem, options: JudgeOptions): Submission[] {
  // An example has its verdict only on all of the problem's own cases.
  const hasAllCases = (options.data ?? options.case) === undefined;
  const submissions = submissionsOf(problem).filter(({ kind }) => hasAllCases || kind !== "example");
  if (submissions.length === 0)
    throw new UsageError(`${problem.id} has no solution of its own: name one, or give --command`);
  return submissions;
}

function reproduction(
  name: string | undefined,
  { problem, submission }: Run,
  caseName: string,
  options: JudgeOptions,
): string {
  const { command, data, timeLimit, memoryLimit, debug } = options;
  // A solution that is held to the base limits is so only while it is not named.
  const isUnnamed = command !== undefined || submission.kind === "solution";
  const flags = { command, data, "time-limit": timeLimit, "memory-limit": memoryLimit, debug, case: caseName };
  return kitCommand("judge", [name ?? problem.id, isUnnamed ? undefined : shortPath(submission.source)], flags);
}
