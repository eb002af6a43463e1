// Most ICPC packages state no time limit. The specification derives it from the slowest accepted submission.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Case, Problem } from "../problem/problem.ts";
import { type CacheKey, cached } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { CompileError, UnsupportedError } from "../system/errors.ts";
import { judgeCase } from "./case.ts";
import { buildOutputValidator } from "./check/output-validator.ts";
import { type PreparedSolution, prepareSolution, withRoomForAnswers } from "./solution.ts";

/** An accepted submission that needs longer than this on a case is left out. */
const MAX_SECONDS = 60;
const MAX_ANSWER_BYTES = 2 ** 27;

interface Slowest {
  name: string;
  seconds: number;
}

/** Returns the problem unchanged if it has a time limit, or if no accepted submission can run here. */
export async function withDerivedTimeLimit(context: Context, problem: Problem): Promise<Problem> {
  const { base, timeLimitRule: rule } = problem.limits;
  if (!rule || base.seconds) return problem;
  const solutions = await acceptedSolutions(context, problem);
  const cases = solutions.length > 0 ? await problem.storedCases() : [];
  if (cases.length === 0) return problem;

  const key: CacheKey = ["time-limit", ...solutions.map(({ program }) => program.build?.folder ?? "")];
  const { folder } = await cached(context, [...key, ...cases.map(({ inputFile }) => inputFile)], async (target) => {
    context.terminal.log(`${problem.id} has no time limit, so its accepted submissions are being timed.`);
    writeFileSync(join(target, "slowest.json"), JSON.stringify((await findSlowest(context, solutions, cases)) ?? null));
    return cases.map(({ inputFile }) => inputFile);
  });
  const slowest: Slowest | null = JSON.parse(readFileSync(join(folder, "slowest.json"), "utf8"));
  if (!slowest) return problem;

  const steps = Math.max(1, Math.ceil((slowest.seconds * rule.multiplier) / rule.resolution));
  const seconds = Number((steps * rule.resolution).toPrecision(12));
  const basis = `${rule.multiplier} times the ${slowest.seconds.toFixed(2)} s of ${slowest.name}, rounded up`;
  context.warn(`${problem.id} states no time limit, so ${seconds} s is derived: ${basis}`);
  return { ...problem, limits: { ...problem.limits, base: { ...base, seconds } } };
}

async function acceptedSolutions(context: Context, problem: Problem): Promise<PreparedSolution[]> {
  await buildOutputValidator(problem); // A checker's compile error must not be taken for a submission's.
  const solutions: PreparedSolution[] = [];
  for (const submission of problem.submissions().filter(({ setsTimeLimit }) => setsTimeLimit)) {
    try {
      const solution = await prepareSolution(context, problem, submission, { limits: { seconds: MAX_SECONDS } });
      solutions.push(withRoomForAnswers(solution, MAX_ANSWER_BYTES));
    } catch (error) {
      if (!(error instanceof UnsupportedError || error instanceof CompileError)) throw error;
    }
  }
  return solutions;
}

/** The time of a submission counts only up to its first failure. */
async function findSlowest(
  context: Context,
  solutions: PreparedSolution[],
  cases: Case[],
): Promise<Slowest | undefined> {
  let slowest: Slowest | undefined;
  for (const solution of solutions) {
    for (const testCase of cases) {
      const { verdict, run } = await judgeCase(context, solution, testCase);
      if (verdict !== "AC") break;
      const seconds = (run.cpuMs || run.wallMs) / 1000;
      if (!slowest || seconds > slowest.seconds) slowest = { name: solution.submission.name, seconds };
    }
  }
  return slowest;
}
