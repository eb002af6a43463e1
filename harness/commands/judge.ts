import { checkerFor } from "../judge/checker.ts";
import { generatedCases } from "../judge/generated.ts";
import { judgeRun, type PreparedProblem, type Run } from "../judge/solution.ts";
import { commandProgram } from "../languages/command.ts";
import { type Case, casesUnder, storedCases } from "../problem/cases.ts";
import { allProblems, findProblem, type ProblemFolder } from "../problem/find.ts";
import { loadProblem, type Problem } from "../problem/problem.ts";
import { type Submission, submissionsOf } from "../problem/submissions.ts";
import { jsonReport, type Skip } from "../report/json.ts";
import { checkJunitTarget, writeJunit } from "../report/junit.ts";
import { kitCommand } from "../report/shell.ts";
import { note, print } from "../report/terminal.ts";
import { TextReport } from "../report/text.ts";
import { bestMeter } from "../run/meter.ts";
import { isExplained, UnsupportedError, UsageError } from "../system/errors.ts";
import { shortPath } from "../system/places.ts";

export interface JudgeOptions {
  json?: boolean;
  junit?: string;
  data?: string;
  case?: string;
  command?: string;
  timeLimit?: number;
  memoryLimit?: number;
  jobs: number;
}

export async function judge(
  name: string | undefined,
  solution: string | undefined,
  options: JudgeOptions,
): Promise<void> {
  const { json, junit, command, data } = options;
  if (solution !== undefined && command !== undefined) throw new UsageError("give a solution or --command, not both");
  if (name === undefined && (command ?? data ?? options.case) !== undefined) {
    throw new UsageError("name the problem that --command, --data or --case is for");
  }
  if (junit !== undefined) checkJunitTarget(junit);
  const folders = name === undefined ? allProblems() : [await findProblem(name)];
  const own = solution ?? command;
  const { caveat } = await bestMeter();
  if (caveat) note(`triekit: ${caveat}`);

  const runs: Run[] = [];
  const skipped: Skip[] = [];
  const report = json ? undefined : new TextReport((run, caseName) => reproduction(name, run, caseName, options));
  const skip = (problem: string, solution: string | null, reason: string): void => {
    skipped.push({ problem, solution, reason });
    note(`skipped ${problem}${solution ? ` ${solution}` : ""}: ${reason}`);
  };

  const judgeProblem = async (folder: ProblemFolder): Promise<void> => {
    const prepared = await prepare(loadProblem(folder), options);
    for (const submission of chooseSubmissions(prepared.problem, own, options)) {
      try {
        if (submission.expected.length === 0)
          throw new UnsupportedError("its folder names no verdict that triekit knows");
        const run = await judgeRun(
          prepared,
          submission,
          report,
          command === undefined ? undefined : commandProgram(command),
        );
        report?.runEnded(run);
        runs.push(run);
      } catch (error) {
        if (!(error instanceof UnsupportedError) || own !== undefined) throw error;
        skip(folder.id, submission.name, error.message);
      }
    }
  };
  for (const folder of folders) {
    await judgeProblem(folder).catch((error) => {
      if (name !== undefined || !isExplained(error)) throw error;
      skip(folder.id, null, error.message); // One broken folder does not stop the others.
    });
  }
  if (runs.length === 0) throw new UsageError("nothing was judged");

  report?.summarise(runs, skipped.length);
  if (json) print(jsonReport(runs, skipped, caveat));
  if (junit !== undefined) writeJunit(junit, runs, skipped);
  if (skipped.some(({ solution }) => solution === null)) process.exitCode = 2;
  else if (!runs.every(({ asExpected }) => asExpected)) process.exitCode = 1;
}

async function prepare(problem: Problem, options: JudgeOptions): Promise<PreparedProblem> {
  const overrides = { seconds: options.timeLimit, memoryMiB: options.memoryLimit };
  return {
    problem,
    cases: await chooseCases(problem, options),
    check: await checkerFor(problem),
    overrides,
    jobs: options.jobs,
  };
}

async function chooseCases(problem: Problem, { data, case: only }: JudgeOptions): Promise<Case[]> {
  const all =
    data === undefined ? [...storedCases(problem), ...(await generatedCases(problem))] : casesUnder(problem, data);
  if (all.length === 0) {
    const where = data ?? `${shortPath(problem.folder)}, under data/sample, data/secret or test`;
    throw new UsageError(`no cases: expected NAME.in and NAME.ans in ${where}`);
  }
  const chosen = all.filter(({ name }) => only === undefined || name === only || name.startsWith(`${only}/`));
  if (chosen.length === 0) throw new UsageError(`${problem.id} has no case "${only}"; its first is ${all[0].name}`);
  return chosen;
}

function chooseSubmissions(problem: Problem, own: string | undefined, options: JudgeOptions): Submission[] {
  if (own !== undefined) return [{ name: own, source: own, expected: ["AC"] }];
  // What is in submissions/ has its verdict only on all of the problem's own cases.
  const hasAllCases = (options.data ?? options.case) === undefined;
  const submissions = submissionsOf(problem).filter(({ name }) => hasAllCases || !name.startsWith("submissions/"));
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
  const { command, data, timeLimit, memoryLimit } = options;
  const flags = { command, data, "time-limit": timeLimit, "memory-limit": memoryLimit, case: caseName };
  return kitCommand("judge", [
    name ?? problem.id,
    ...(command === undefined ? [shortPath(submission.source)] : []),
    ...Object.entries(flags).flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}`, String(value)])),
  ]);
}
