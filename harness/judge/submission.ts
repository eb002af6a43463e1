// Judges one submission on many cases.
import { readFileSync } from "node:fs";
import type { Case, Problem, Verdict } from "../problem/problem.ts";
import { expectedVerdict, findUnmetExpectation, type UnmetExpectation } from "../problem/programs/expectations.ts";
import { greatestOf } from "../system/collections.ts";
import type { Context } from "../system/context.ts";
import { CompileError, catching, firstLine, UnsupportedError, UsageError } from "../system/errors.ts";
import { sizeOf } from "../system/files.ts";
import { mapInOrder } from "../system/pool.ts";
import { buildJudges } from "./check/output-validator.ts";
import { diagnose } from "./diagnose/diagnose.ts";
import { judgeAndCheckStack } from "./plain-stack.ts";
import { needsRerun, rerun } from "./rerun.ts";
import type { CaseResult } from "./result.ts";
import {
  type Entry,
  forCase,
  prepareSolution,
  type Solution,
  UNKNOWN_ANSWER_BYTES,
  withRoomForAnswers,
} from "./solution.ts";

export interface CaseList {
  cases: Case[];
  /** Generates the cases that run after those. It is not called if they would not run. */
  laterCases?(): Promise<Case[]>;
}

/** One submission, and the cases to judge it on. */
export interface Task extends Entry, CaseList {}

export interface JudgeOptions {
  jobs: number;
  debug?: boolean;
  /** Whether to stop at the first failing case. */
  bail?: boolean;
  /** Whether to keep the output of the cases that pass. */
  verbose?: boolean;
  /** `solution` is undefined if the submission does not build. */
  onStart?(solution?: Solution): void;
  onCase?(result: CaseResult, solution: Solution): void;
}

export interface SubmissionResult extends Entry {
  verdict: Verdict;
  /** This is undefined if the submission does not build. */
  solution?: Solution;
  compilerOutput?: string;
  cases: CaseResult[];
  /** How many cases were left out because of `--bail`, apart from those that were not even generated. */
  notRun: number;
  skippedGenerating?: boolean;
  isAsExpected: boolean;
  unmet?: UnmetExpectation;
}

export async function judgeSubmission(context: Context, task: Task, options: JudgeOptions): Promise<SubmissionResult> {
  const { problem, submission } = task;
  if (submission.skipReason) throw new UnsupportedError(submission.skipReason);
  await buildJudges(problem); // A checker that does not build must not become the submission's CE.
  const built = await prepareSolution(context, task, options.debug).catch(catching(CompileError, (error) => error));
  if (built instanceof CompileError) {
    options.onStart?.();
    const { compilerOutput } = built;
    return { problem, submission, verdict: "CE", compilerOutput, cases: [], notRun: 0, isAsExpected: false };
  }
  const solution = withRoomForCases(built, task.cases);
  options.onStart?.(solution);

  // Some expectations depend on the cases after the first failure, and then all cases must run.
  const canBail = expectedVerdict(submission) === "AC" || submission.expectations.every((one) => one.untilFirstFailure);
  const caseOptions = { ...options, bail: options.bail && canBail };
  const firstResults = await judgeCases(context, solution, task.cases, caseOptions);
  const hasBailed = caseOptions.bail && firstResults.some(({ verdict }) => verdict !== "AC");
  const laterCases = task.laterCases && !hasBailed ? await task.laterCases() : [];
  const finalSolution = withRoomForCases(built, [...task.cases, ...laterCases]);
  const laterResults = await judgeCases(context, finalSolution, laterCases, caseOptions);
  const cases = [...firstResults, ...laterResults];
  const verdicts = cases.map(({ testCase, verdict }) => ({ name: testCase.name, verdict }));
  const unmet = findUnmetExpectation(submission.expectations, verdicts);
  const reportedFailures = unmet ? firstFailures(cases) : [];
  for (const failure of reportedFailures) {
    const validationError = await validateCase(context, problem, failure.testCase);
    const diagnosed = await diagnose(context, solutionOn(finalSolution, failure.testCase), failure);
    cases[cases.indexOf(failure)] = { ...diagnosed, validationError };
  }
  return {
    problem,
    submission,
    verdict: firstFailures(cases)[0]?.verdict ?? "AC",
    solution: finalSolution,
    cases,
    notRun: task.cases.length + laterCases.length - cases.length,
    skippedGenerating: hasBailed && task.laterCases !== undefined,
    isAsExpected: !unmet,
    unmet,
  };
}

/** Unless no case has an answer, a case without one gets its room only from `solutionOn`. */
function withRoomForCases(solution: Solution, cases: Case[]): Solution {
  const answerSizes = cases.flatMap(({ answerFile }) => (answerFile ? sizeOf(answerFile) : []));
  const hasOnlyUnknown = answerSizes.length === 0 && cases.length > 0;
  return withRoomForAnswers(solution, hasOnlyUnknown ? UNKNOWN_ANSWER_BYTES : greatestOf(answerSizes));
}

/** The solution with the limits that apply on this case. */
function solutionOn(solution: Solution, testCase: Case): Solution {
  const withOwnLimits = forCase(solution, testCase);
  return testCase.answerFile ? withOwnLimits : withRoomForAnswers(withOwnLimits, UNKNOWN_ANSWER_BYTES);
}

/** The first failure of each verdict. Later failures with the same verdict usually have the same cause. */
export function firstFailures(cases: CaseResult[]): CaseResult[] {
  const seen = new Set<Verdict>(["AC"]);
  const failures: CaseResult[] = [];
  for (const result of cases) {
    if (seen.has(result.verdict)) continue;
    seen.add(result.verdict);
    failures.push(result);
  }
  return failures;
}

async function judgeCases(
  context: Context,
  solution: Solution,
  testCases: Case[],
  { jobs, bail, verbose, onCase }: JudgeOptions,
): Promise<CaseResult[]> {
  const isDoubtful = (result: CaseResult): boolean => needsRerun(solutionOn(solution, result.testCase), result);
  const isLast = ({ verdict }: CaseResult): boolean => bail === true && verdict !== "AC";
  const judge = (testCase: Case): Promise<CaseResult> =>
    judgeAndCheckStack(context, solutionOn(solution, testCase), testCase, verbose);

  // A doubtful result stops the pool, so that its case can run again alone. Then a new pool takes the remaining cases.
  const results: CaseResult[] = [];
  const add = (result: CaseResult): void => {
    results.push(result);
    onCase?.(result, solutionOn(solution, result.testCase));
  };
  while (results.length < testCases.length && !results.some(isLast)) {
    const waiting: CaseResult[] = [];
    const remaining = testCases.slice(results.length);
    for await (const result of mapInOrder(remaining, jobs, judge, (one) => isLast(one) || isDoubtful(one))) {
      if (waiting.length > 0 || isDoubtful(result)) waiting.push(result);
      else add(result);
      if (waiting.length === 0 && isLast(result)) return results;
    }
    for (const result of waiting) {
      if (results.some(isLast)) break;
      if (isDoubtful(result)) add(await rerun(context, solutionOn(solution, result.testCase), result, verbose));
      else add(result);
    }
  }
  return results;
}

/** A failure on an illegal input may be the fault of the case. A mistake in the format must not hide the verdict. */
async function validateCase(context: Context, problem: Problem, { inputFile }: Case): Promise<string | undefined> {
  const { InputValidator } = await import("./helpers/input-validator.ts");
  try {
    const validator = await InputValidator.load(context, problem);
    return await validator.validate(readFileSync(inputFile));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    context.warn(`the failing case could not be validated: ${firstLine(error)}`);
    return undefined;
  }
}
