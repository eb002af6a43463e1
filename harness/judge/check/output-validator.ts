// Decides whether an output is right, with the problem's checkers or by a comparison.
import { mkdirSync, readFileSync } from "node:fs";
import { devNull } from "node:os";
import { basename, join, sep } from "node:path";
import type { Case, Checker, Problem } from "../../problem/problem.ts";
import { helperRequest, runProgram } from "../../run/program.ts";
import type { Context } from "../../system/context.ts";
import { stemOf } from "../../system/files.ts";
import type { CheckResult } from "../result.ts";
import { type BuiltChecker, readCheckerResult } from "./checker-result.ts";
import { compare } from "./compare.ts";

export interface OutputValidator extends Pick<Problem, "comparison" | "looseMatchAdvice"> {
  checkers: BuiltChecker[];
  interactor?: BuiltChecker;
}

export async function buildOutputValidator(problem: Problem): Promise<OutputValidator> {
  const buildAs = async (role: BuiltChecker["role"], checker: Checker): Promise<BuiltChecker> => ({
    ...checker,
    role,
    program: await problem.build(checker.source),
  });
  const [checkers, interactor] = await Promise.all([
    Promise.all(problem.checkers.map((checker) => buildAs("checker", checker))),
    problem.interactor && buildAs("interactor", problem.interactor),
  ]);
  return { comparison: problem.comparison, looseMatchAdvice: problem.looseMatchAdvice, checkers, interactor };
}

export async function checkOutput(
  context: Context,
  { comparison, looseMatchAdvice, checkers }: OutputValidator,
  testCase: Case,
  outputFile: string,
  tempFolder: string,
): Promise<CheckResult> {
  const { inputFile, rules, checkerFlags, usesOutputAsAnswer } = testCase;
  const answerFile = usesOutputAsAnswer ? outputFile : testCase.answerFile;
  if (!answerFile) return { verdict: "AC" };
  if (checkers.length === 0) {
    const [answer, output] = [readFileSync(answerFile), readFileSync(outputFile)];
    const result = compare(comparison, answer, output, rules);
    if (looseMatchAdvice && result.verdict === "AC" && compare("lines", answer, output, rules).verdict !== "AC")
      context.warn(looseMatchAdvice);
    return result;
  }
  const unknown = checkerFlags.find(({ checker }) => checker && !checkers.some((one) => hasName(one, checker)));
  if (unknown)
    context.warn(`the flags for the validator "${unknown.checker}" are not used: there is none of that name`);

  let result: CheckResult = { verdict: "AC" };
  for (const [index, checker] of checkers.entries()) {
    const folder = makeCheckerFolder(tempFolder, `checker${index}`);
    const request =
      checker.protocol === "icpc"
        ? {
            ...helperRequest(checker.program, icpcArguments(checker, { ...testCase, answerFile }, folder), folder),
            stdin: outputFile,
          }
        : helperRequest(checker.program, [inputFile, outputFile, answerFile], folder);
    result = readCheckerResult(context, checker, await runProgram(context, checker.program, request), folder, testCase);
    if (result.verdict !== "AC") break;
  }
  return result;
}

/** Makes the working directory of a checker, with ICPC's `feedback/` folder in it. */
export function makeCheckerFolder(parent: string, name: string): string {
  mkdirSync(join(parent, name, "feedback"), { recursive: true });
  return join(parent, name);
}

export function icpcArguments(checker: Checker, testCase: Case, folder: string): string[] {
  const { inputFile, answerFile = devNull, checkerFlags } = testCase;
  const flags = checkerFlags.filter(({ checker: name }) => name === undefined || hasName(checker, name));
  return [inputFile, answerFile, join(folder, "feedback", sep), ...flags.flatMap(({ words }) => words)];
}

function hasName({ source }: Checker, name: string): boolean {
  return name === basename(source) || name === stemOf(source);
}
