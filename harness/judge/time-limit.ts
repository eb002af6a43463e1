// Most ICPC packages state no time limit. The specification derives it from the slowest run that may not get TLE.
import { withOverrides } from "../problem/overrides.ts";
import type { Case, Problem, Submission } from "../problem/problem.ts";
import { findUnmetExpectation } from "../problem/programs/expectations.ts";
import { type CacheKey, cachedValue } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { CompileError, UnsupportedError } from "../system/errors.ts";
import { judgeCase } from "./case.ts";
import { buildJudges } from "./check/output-validator.ts";
import { prepareSolution, type Solution, withRoomForAnswers } from "./solution.ts";

/** A submission that needs longer than this on a case is left out. */
const MAX_SECONDS = 60;
const MAX_ANSWER_BYTES = 2 ** 27;

interface Slowest {
  name: string;
  seconds: number;
}

/** Returns the problem unchanged if it has a time limit, or if none of the submissions that set one can run here. */
export async function withDerivedTimeLimit(context: Context, problem: Problem): Promise<Problem> {
  const { base, timeLimitRule: rule } = problem.limits;
  if (!rule || base.seconds) return problem;
  const isCandidate = ({ name, kind }: Submission): boolean =>
    rule.timesOnlyAccepted ? name.startsWith("submissions/accepted/") : kind === "example";
  const candidates = problem.submissions().filter(isCandidate);
  const cases = candidates.length > 0 ? await problem.storedCases() : [];
  const timed = candidates.filter((submission) => timedCases(submission, cases).length > 0);
  const solutions = await runnableSolutions(context, problem, timed);
  if (solutions.length === 0) return problem;

  const keyOf = ({ program, submission }: Solution): string =>
    JSON.stringify([program.build?.folder, submission.expectations, timedCases(submission, cases)]);
  const key: CacheKey = ["time-limit", JSON.stringify([problem.limits, problem.files]), ...solutions.map(keyOf)];
  const inputs = cases.map(({ inputFile }) => inputFile);
  const measure = (): Promise<Slowest | undefined> => {
    context.terminal.log(`${problem.id} has no time limit, so its submissions are being timed.`);
    return findSlowest(context, solutions, cases);
  };
  const { value: slowest } = await cachedValue(context, [...key, ...inputs], measure, inputs);
  if (!slowest) return problem;

  const steps = Math.max(1, Math.ceil((slowest.seconds * rule.multiplier) / rule.resolution));
  const seconds = Number((steps * rule.resolution).toPrecision(12));
  const basis = `${rule.multiplier} times the ${slowest.seconds.toFixed(2)} s of ${slowest.name}, rounded up`;
  context.warn(`${problem.id} states no time limit, so ${seconds} s is derived: ${basis}`);
  return { ...problem, limits: { ...problem.limits, base: { ...base, seconds } } };
}

function timedCases({ setsTimeLimit }: Submission, cases: Case[]): Case[] {
  return cases.filter(({ name }) => setsTimeLimit?.(name));
}

async function runnableSolutions(context: Context, problem: Problem, timed: Submission[]): Promise<Solution[]> {
  const solutions: Solution[] = [];
  const untimed: string[] = [];
  const withLongLimit = withOverrides(context, problem, { timeLimit: MAX_SECONDS });
  await buildJudges(problem); // A checker that cannot be built here must not be taken for a submission.
  for (const submission of timed) {
    try {
      if (submission.skipReason) throw new UnsupportedError(submission.skipReason);
      const solution = await prepareSolution(context, { problem: withLongLimit, submission });
      solutions.push(withRoomForAnswers(solution, MAX_ANSWER_BYTES));
    } catch (error) {
      if (!(error instanceof UnsupportedError || error instanceof CompileError)) throw error;
      untimed.push(submission.name);
    }
  }
  context.warnOfAll(`the time limit of ${problem.id} may be too low, since these cannot be timed`, untimed);
  return solutions;
}

/** The time of a submission counts only up to its first verdict that is not permitted. */
async function findSlowest(context: Context, solutions: Solution[], cases: Case[]): Promise<Slowest | undefined> {
  let slowest: Slowest | undefined;
  for (const solution of solutions) {
    for (const testCase of timedCases(solution.submission, cases)) {
      const { verdict, run } = await judgeCase(context, solution, testCase);
      const unmet = findUnmetExpectation(solution.submission.expectations, [{ name: testCase.name, verdict }]);
      if (verdict === "TLE" || unmet?.forbidden) break;
      const seconds = (run.cpuMs || run.wallMs) / 1000;
      if (!slowest || seconds > slowest.seconds) slowest = { name: solution.submission.name, seconds };
    }
  }
  return slowest;
}
