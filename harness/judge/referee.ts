import { mkdirSync, readFileSync } from "node:fs";
import { devNull } from "node:os";
import { basename, dirname, join, sep } from "node:path";
import { type BuildOptions, type BuiltProgram, build } from "../languages/build.ts";
import type { Case } from "../problem/cases.ts";
import { type Checker, includeFolders } from "../problem/checkers.ts";
import { withConstants } from "../problem/constants.ts";
import type { Problem } from "../problem/problem.ts";
import { runHelper } from "../run/program.ts";
import { isFile } from "../system/files.ts";
import { notice } from "../system/notices.ts";
import { compare } from "./compare.ts";
import type { Finding } from "./finding.ts";
import { readRuling } from "./ruling.ts";

export interface BuiltChecker extends Checker {
  program: BuiltProgram;
}

/** All that decides whether an output is right. */
export interface Referee {
  problem: Problem;
  checkers: BuiltChecker[];
  interactor?: BuiltChecker;
  /** Set where there is no answer, so that only limits and crashes count. */
  takesAnyOutput?: boolean;
}

export async function refereeFor(problem: Problem): Promise<Referee> {
  const built = async (checker: Checker): Promise<BuiltChecker> => ({
    ...checker,
    program: await buildFromPackage(problem, checker.source),
  });
  const [checkers, interactor] = await Promise.all([
    Promise.all(problem.checkers.map(built)),
    problem.interactor && built(problem.interactor),
  ]);
  return { problem, checkers, interactor };
}

/** Builds a program that came with the problem, and so may use its constants and its testlib.h. */
export async function buildFromPackage(
  { folder, settings }: Problem,
  source: string,
  options?: BuildOptions,
): Promise<BuiltProgram> {
  const filled = await withConstants(settings, source);
  const includes = [
    ...includeFolders(folder, source),
    ...(filled !== source && isFile(source) ? [dirname(source)] : []),
  ];
  return build(filled, { ...options, includes });
}

/** Judges an output. `scratch` is a folder that it may use. */
export async function check(
  { problem, checkers, takesAnyOutput }: Referee,
  testCase: Case,
  outputFile: string,
  scratch: string,
): Promise<Finding> {
  const { inputFile, answerFile, rules } = testCase;
  if (takesAnyOutput) return { verdict: "AC" };
  if (checkers.length === 0)
    return compare(problem.comparison, readFileSync(answerFile), readFileSync(outputFile), rules);
  const stranger = testCase.flags.find(({ checker }) => checker && !checkers.some((one) => isCalled(one, checker)));
  if (stranger) notice(`the flags for the validator "${stranger.checker}" are not used: there is none of that name`);

  let finding: Finding = { verdict: "AC" };
  for (const [index, checker] of checkers.entries()) {
    const folder = checkerFolder(scratch, `checker${index}`);
    const isIcpc = checker.protocol === "icpc";
    const args = isIcpc ? icpcArguments(checker, testCase, folder) : [inputFile, outputFile, answerFile];
    const result = await runHelper(checker.program, args, {
      inputFile: isIcpc ? outputFile : devNull,
      scratch: folder,
    });
    finding = readRuling("checker", checker, result, folder, testCase);
    if (finding.verdict !== "AC") break;
  }
  return finding;
}

/** A new folder for a checker to start in, with `feedback/` in it. */
export function checkerFolder(scratch: string, name: string): string {
  mkdirSync(join(scratch, name, "feedback"), { recursive: true });
  return join(scratch, name);
}

export function icpcArguments(checker: Checker, { inputFile, answerFile, flags }: Case, folder: string): string[] {
  const own = flags.filter(({ checker: name }) => name === undefined || isCalled(checker, name));
  return [inputFile, answerFile, join(folder, "feedback", sep), ...own.flatMap(({ words }) => words)];
}

function isCalled({ source }: Checker, name: string): boolean {
  return [basename(source), basename(source).replace(/\.\w+$/, "")].includes(name);
}
