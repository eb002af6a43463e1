import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import pLimit from "p-limit";
import { build, type Program } from "../languages/build.ts";
import { commandProgram } from "../languages/command.ts";
import { noticeLimitsOfDebug } from "../languages/debug.ts";
import type { Case } from "../problem/cases.ts";
import { limitsOf } from "../problem/limits.ts";
import type { Problem } from "../problem/problem.ts";
import { type Submission, surpriseIn } from "../problem/submissions.ts";
import type { Verdict } from "../problem/verdict.ts";
import { CompileError, UsageError } from "../system/errors.ts";
import type { Limits } from "../system/limits.ts";
import { notice } from "../system/notices.ts";
import { type CaseResult, type Contestant, enter, judgeCase } from "./case.ts";
import { explain } from "./explain.ts";
import { buildFromPackage, type Referee } from "./referee.ts";

/** How solutions are to be judged. */
export interface Terms {
  referee: Referee;
  cases: Case[];
  overrides: Partial<Limits>;
  jobs: number;
  debug?: boolean;
  /** Whether a solution stops at its first failing case. */
  bail?: boolean;
  /** Whether the output of a case that passed is kept too. */
  verbose?: boolean;
}

/** One solution on all cases of one problem. */
export interface Run {
  problem: Problem;
  submission: Submission;
  /** Missing if it did not build. */
  contestant?: Contestant;
  compilerOutput?: string;
  cases: CaseResult[];
  /** How many cases --bail left out. */
  notRun: number;
  verdict: Verdict;
  /** How it is not as expected, if it is not. */
  surprise?: string;
}

export interface Progress {
  runStarted(terms: Terms, submission: Submission, contestant?: Contestant): void;
  caseEnded(result: CaseResult): void;
}

export async function buildSubmission(
  problem: Problem,
  { source, kind }: Submission,
  debug?: boolean,
): Promise<Program> {
  if (kind === "command") return commandProgram(source);
  return kind === "example" ? buildFromPackage(problem, source, { debug }) : build(source, { debug });
}

export async function judgeRun(terms: Terms, submission: Submission, progress?: Progress): Promise<Run> {
  const { referee, overrides, debug } = terms;
  const { problem } = referee;
  let program: Program;
  try {
    program = await buildSubmission(problem, submission, debug);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    progress?.runStarted(terms, submission);
    return {
      problem,
      submission,
      compilerOutput: error.compilerOutput,
      cases: [],
      notRun: 0,
      verdict: "CE",
      surprise: "it does not build",
    };
  }
  if (debug) noticeLimitsOfDebug(program);
  const isHeldToBase = submission.kind === "solution" && problem.settings.solution_limits === "base";
  const { seconds, memoryMiB } = limitsOf(problem, isHeldToBase ? undefined : program.language?.key, overrides);
  const contestant = await enter(problem, program, isHeldToBase ? { seconds, memoryMiB } : overrides);
  progress?.runStarted(terms, submission, contestant);

  // One that is held to rules needs all its cases.
  const bail = terms.bail && (submission.expected[0] === "AC" || !submission.rules);
  const cases = await judgeCases({ ...terms, bail }, contestant, progress);
  const surprise = surpriseIn(
    submission,
    cases.map(({ testCase, verdict }) => ({ name: testCase.name, verdict })),
  );
  for (const failure of surprise ? firstFailures(cases) : []) {
    const explained = await explain(failure, contestant, referee, () => buildSubmission(problem, submission, true));
    cases[cases.indexOf(failure)] = { ...explained, illegal: await whyIllegalCase(problem, failure.testCase) };
  }
  const verdict = firstFailures(cases)[0]?.verdict ?? "AC";
  return { problem, submission, contestant, cases, notRun: terms.cases.length - cases.length, verdict, surprise };
}

/** The fault may be the case's. A format with a mistake in it does not keep a verdict back. */
async function whyIllegalCase(problem: Problem, { inputFile }: Case): Promise<string | undefined> {
  const { legalityOf, whyIllegal } = await import("./legality.ts");
  try {
    return await whyIllegal(await legalityOf(problem), readFileSync(inputFile));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    notice(`the failing case could not be validated: ${error.message.split("\n")[0]}`);
    return undefined;
  }
}

/** The first failure of each verdict. Further ones mostly repeat it. */
export function firstFailures(cases: CaseResult[]): CaseResult[] {
  const seen = new Set<Verdict>(["AC"]);
  return cases.filter(({ verdict }) => !seen.has(verdict) && seen.add(verdict));
}

async function judgeCases(
  { cases, referee, jobs, bail, verbose }: Terms,
  contestant: Contestant,
  progress?: Progress,
): Promise<CaseResult[]> {
  // With more jobs than cores, a case can pass the wall limit only by waiting its turn. It is run again alone.
  const mayHaveWaited = (result: CaseResult): boolean => result.broke === "wall" && jobs > availableParallelism();
  let hasBailed = false;
  const settle = (result: CaseResult): CaseResult => {
    hasBailed ||= bail === true && result.verdict !== "AC";
    progress?.caseEnded(result);
    return result;
  };
  const limit = pLimit(jobs);
  const outcomes = await limit
    .map(cases, async (testCase) => {
      if (hasBailed) return [];
      const result = await judgeCase(contestant, testCase, referee, verbose);
      return mayHaveWaited(result) ? result : settle(result);
    })
    .finally(() => limit.clearQueue());
  const results = outcomes.flat();
  for (const [index, result] of results.entries())
    if (mayHaveWaited(result)) results[index] = settle(await judgeCase(contestant, result.testCase, referee, verbose));
  return results;
}
