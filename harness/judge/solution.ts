import { availableParallelism } from "node:os";
import pLimit from "p-limit";
import { build, type Program } from "../languages/build.ts";
import type { Case } from "../problem/cases.ts";
import type { Problem } from "../problem/problem.ts";
import { isAsExpected, type Submission } from "../problem/submissions.ts";
import type { Verdict } from "../problem/verdict.ts";
import { CompileError } from "../system/errors.ts";
import type { Limits } from "../system/limits.ts";
import { type CaseResult, type Contestant, enter, judgeCase } from "./case.ts";
import type { Check } from "./checker.ts";

/** A problem, ready to judge solutions. */
export interface PreparedProblem {
  problem: Problem;
  cases: Case[];
  check: Check;
  overrides: Partial<Limits>;
  jobs: number;
}

/** One solution on all cases of one problem. */
export interface Run {
  problem: Problem;
  submission: Submission;
  /** Missing if it did not build. */
  contestant?: Contestant;
  compilerOutput?: string;
  cases: CaseResult[];
  verdict: Verdict;
  asExpected: boolean;
}

export interface Progress {
  runStarted(prepared: PreparedProblem, submission: Submission, contestant?: Contestant): void;
  caseEnded(result: CaseResult): void;
}

/** `given` is the program to judge, if it is not to be built from the submission's source. */
export async function judgeRun(
  prepared: PreparedProblem,
  submission: Submission,
  progress?: Progress,
  given?: Program,
): Promise<Run> {
  const { problem, overrides } = prepared;
  let program: Program;
  try {
    program = given ?? (await build(submission.source));
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    progress?.runStarted(prepared, submission);
    return { problem, submission, compilerOutput: error.compilerOutput, cases: [], verdict: "CE", asExpected: false };
  }
  const contestant = await enter(problem, program, overrides);
  progress?.runStarted(prepared, submission, contestant);
  const cases = await judgeCases(prepared, contestant, progress);
  const failures = cases.map(({ verdict }) => verdict).filter((verdict) => verdict !== "AC");
  const asExpected = isAsExpected(problem, submission.expected, failures);
  return { problem, submission, contestant, cases, verdict: failures[0] ?? "AC", asExpected };
}

async function judgeCases(
  { cases, check, jobs }: PreparedProblem,
  contestant: Contestant,
  progress?: Progress,
): Promise<CaseResult[]> {
  // With more jobs than cores, a case can pass the wall limit only by waiting its turn. It is run again alone.
  const mayHaveWaited = (result: CaseResult): boolean => result.broke === "wall" && jobs > availableParallelism();
  const limit = pLimit(jobs);
  const results = await limit
    .map(cases, async (testCase) => {
      const result = await judgeCase(contestant, testCase, check);
      if (!mayHaveWaited(result)) progress?.caseEnded(result);
      return result;
    })
    .finally(() => limit.clearQueue());
  for (const [index, result] of results.entries()) {
    if (!mayHaveWaited(result)) continue;
    results[index] = await judgeCase(contestant, result.testCase, check);
    progress?.caseEnded(results[index]);
  }
  return results;
}
