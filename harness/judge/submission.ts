// Judges one submission on many cases.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import type { Case, Problem, Submission, Verdict } from "../problem/problem.ts";
import { expectedVerdict, findUnmetExpectation, type UnmetExpectation } from "../problem/programs/expectations.ts";
import type { Context } from "../system/context.ts";
import { CompileError, UsageError } from "../system/errors.ts";
import { mapInOrder } from "../system/pool.ts";
import { judgeCase } from "./case.ts";
import { diagnose } from "./diagnose/diagnose.ts";
import type { CaseResult } from "./result.ts";
import { type PreparedSolution, type PrepareOptions, prepareSolution } from "./solution.ts";

export interface JudgeOptions extends PrepareOptions {
  jobs: number;
  /** Whether to stop at the first failing case. */
  bail?: boolean;
  /** Whether to keep the output of the cases that pass. */
  verbose?: boolean;
  /** `solution` is undefined if the submission does not build. */
  onStart?(solution?: PreparedSolution): void;
  onCase?(result: CaseResult, solution: PreparedSolution): void;
}

export interface SubmissionResult {
  problem: Problem;
  submission: Submission;
  verdict: Verdict;
  /** This is undefined if the submission does not build. */
  solution?: PreparedSolution;
  compilerOutput?: string;
  cases: CaseResult[];
  /** How many cases were left out because of `--bail`. */
  notRun: number;
  isAsExpected: boolean;
  unmet?: UnmetExpectation;
}

/** The caller must have built the problem's checkers already, because any compile error here becomes the verdict CE. */
export async function judgeSubmission(
  context: Context,
  problem: Problem,
  submission: Submission,
  testCases: Case[],
  options: JudgeOptions,
): Promise<SubmissionResult> {
  let solution: PreparedSolution;
  try {
    solution = await prepareSolution(context, problem, submission, options);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    options.onStart?.();
    const { compilerOutput } = error;
    return { problem, submission, verdict: "CE", compilerOutput, cases: [], notRun: 0, isAsExpected: false };
  }
  options.onStart?.(solution);

  // Some expectations depend on the cases after the first failure, and then all cases must run.
  const canBail = expectedVerdict(submission) === "AC" || submission.expectations.every((one) => one.untilFirstFailure);
  const cases = await judgeCases(context, solution, testCases, { ...options, bail: options.bail && canBail });
  const verdicts = cases.map(({ testCase, verdict }) => ({ name: testCase.name, verdict }));
  const unmet = findUnmetExpectation(submission, verdicts);
  for (const failure of unmet ? firstFailures(cases) : []) {
    const validationError = await validateCase(context, problem, failure.testCase);
    cases[cases.indexOf(failure)] = { ...(await diagnose(context, solution, failure)), validationError };
  }
  const verdict = firstFailures(cases)[0]?.verdict ?? "AC";
  const notRun = testCases.length - cases.length;
  return { problem, submission, verdict, solution, cases, notRun, isAsExpected: !unmet, unmet };
}

/** The first failure of each verdict. Later failures with the same verdict usually have the same cause. */
export function firstFailures(cases: CaseResult[]): CaseResult[] {
  const seen = new Set<Verdict>(["AC"]);
  return cases.filter(({ verdict }) => !seen.has(verdict) && seen.add(verdict));
}

async function judgeCases(
  context: Context,
  solution: PreparedSolution,
  testCases: Case[],
  { jobs, bail, verbose, onCase }: JudgeOptions,
): Promise<CaseResult[]> {
  const results: CaseResult[] = [];
  const judge = (testCase: Case): Promise<CaseResult> => judgeCase(context, solution, testCase, verbose);
  // With more jobs than cores, a case can exceed the wall limit by waiting for a core. It is then run again alone.
  const mayHaveWaited = ({ run }: CaseResult): boolean => run.exceeded === "wall" && jobs > availableParallelism();
  const isLast = ({ verdict }: CaseResult): boolean => bail === true && verdict !== "AC";

  for await (const result of mapInOrder(testCases, jobs, judge, (one) => isLast(one) && !mayHaveWaited(one))) {
    results.push(result);
    if (mayHaveWaited(result)) continue;
    onCase?.(result, solution);
    if (isLast(result)) break;
  }
  for (const [index, result] of results.entries()) {
    if (!mayHaveWaited(result)) continue;
    results[index] = await judge(result.testCase);
    onCase?.(results[index], solution);
  }
  return results;
}

/** A failure on an illegal input may be the fault of the case. A mistake in the format must not hide the verdict. */
async function validateCase(context: Context, problem: Problem, { inputFile }: Case): Promise<string | undefined> {
  const { InputValidator } = await import("./helpers/input-validator.ts");
  try {
    return await (await InputValidator.load(context, problem)).validate(readFileSync(inputFile));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    context.warn(`the failing case could not be validated: ${error.message.split("\n")[0]}`);
    return undefined;
  }
}
