// Decides whether an output is right, with the problem's checkers or by a comparison.

import { mkdirSync, readFileSync } from "node:fs";
import { devNull } from "node:os";
import { basename, join, sep } from "node:path";
import type { Case, Checker, Problem } from "../../problem/problem.ts";
import { helperRequest, runProgram } from "../../run/program.ts";
import type { RunRequest } from "../../run/request.ts";
import type { Context } from "../../system/context.ts";
import { stemOf } from "../../system/files.ts";
import type { CheckResult } from "../result.ts";
import { type BuiltChecker, readCheckerResult } from "./checker-result.ts";
import { compare } from "./compare.ts";

/** The problem's checkers and its interactor, after they have been built. */
export interface Judges {
  checkers: BuiltChecker[];
  interactor?: BuiltChecker;
}

export async function buildJudges(problem: Problem): Promise<Judges> {
  const buildAs = async (role: BuiltChecker["role"], checker: Checker): Promise<BuiltChecker> => ({
    ...checker,
    role,
    program: await problem.build(checker.source),
  });
  const [checkers, interactor] = await Promise.all([
    Promise.all(problem.checkers.map((checker) => buildAs("checker", checker))),
    problem.interactor && buildAs("interactor", problem.interactor),
  ]);
  return { checkers, interactor };
}

export async function checkOutput(
  context: Context,
  { problem, judges }: { problem: Problem; judges: Judges },
  testCase: Case,
  outputFile: string,
): Promise<CheckResult> {
  const { comparison, looseMatchAdvice } = problem;
  const { checkers } = judges;
  const { rules, checkerFlags, usesOutputAsAnswer } = testCase;
  const answerFile = usesOutputAsAnswer ? outputFile : testCase.answerFile;
  if (!answerFile) return { verdict: "AC" };
  if (checkers.length === 0) {
    const answer = readFileSync(answerFile);
    const output = readFileSync(outputFile);
    const result = compare(comparison, answer, output, rules);
    if (looseMatchAdvice && result.verdict === "AC" && compare("lines", answer, output, rules).verdict !== "AC")
      context.warn(looseMatchAdvice);
    return result;
  }
  const unknown = checkerFlags.find(({ checker }) => checker && !checkers.some((one) => hasName(one, checker)));
  if (unknown)
    context.warn(`the flags for the validator "${unknown.checker}" are not used: there is none of that name`);

  let result: CheckResult = { verdict: "AC" };
  for (const checker of checkers) {
    result = await withCheckerFolder(context, async (folder) => {
      const request = checkerRequest(checker, { ...testCase, answerFile }, outputFile, folder);
      const run = await runProgram(context, checker.program, request);
      return readCheckerResult(context, checker, run, folder, testCase);
    });
    if (result.verdict !== "AC") break;
  }
  return result;
}

/** The working directory of a checker has ICPC's `feedback/` folder in it. */
export function withCheckerFolder<Result>(
  context: Context,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  return context.cleanup.withTempFolder((folder) => {
    mkdirSync(join(folder, "feedback"));
    return work(folder);
  });
}

/** testlib gets the output as a file's name, and ICPC gets it on standard input. */
export function checkerRequest(checker: BuiltChecker, testCase: Case, outputFile: string, folder: string): RunRequest {
  const { protocol, program } = checker;
  const { inputFile, answerFile = devNull, checkerFlags } = testCase;
  if (protocol === "testlib") return helperRequest(program, [inputFile, outputFile, answerFile], folder);
  const flags = checkerFlags.filter(({ checker: name }) => name === undefined || hasName(checker, name));
  const args = [inputFile, answerFile, join(folder, "feedback", sep), ...flags.flatMap(({ words }) => words)];
  return { ...helperRequest(program, args, folder), stdin: outputFile };
}

function hasName({ source }: Checker, name: string): boolean {
  return name === basename(source) || name === stemOf(source);
}
