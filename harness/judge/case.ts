// Judges one solution on one case.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { isKitProblem } from "../problem/find.ts";
import type { Case, Problem } from "../problem/problem.ts";
import { runProgram } from "../run/program.ts";
import type { RunRequest } from "../run/request.ts";
import type { Context } from "../system/context.ts";
import { isFile } from "../system/files.ts";
import { readStart } from "../system/text.ts";
import { checkOutput } from "./check/output-validator.ts";
import { hasChosenExitCode, hasEndlessAwait } from "./diagnose/hints.ts";
import { wrongOutputHints } from "./diagnose/output-hints.ts";
import type { Hint } from "./hint-texts.ts";
import { type CaseResult, type CheckResult, limitOrCrash } from "./result.ts";
import type { Solution } from "./solution.ts";
import { prepareWorkingDirectory } from "./working-directory.ts";

const KEPT_OUTPUT_BYTES = 1 << 16;
/** A sanitizer's report is much longer than the usual standard error. */
const DEBUG_STDERR_BYTES = 1 << 18;

export function judgeCase(
  context: Context,
  solution: Solution,
  testCase: Case,
  keepsOutput = false,
): Promise<CaseResult> {
  return context.cleanup.withTwoFolders(async (folder, cwd) => {
    const { program, problem } = solution;
    const request = runRequest(solution, testCase, folder, cwd);
    if (problem.interactor)
      return (await import("./interactive.ts")).judgeInteractive(context, solution, testCase, request);

    const run = await runProgram(context, program, request);
    const outputFile = request.outputFile ?? request.stdout;
    const check = async (): Promise<CheckResult> =>
      isFile(outputFile)
        ? checkOutput(context, solution, testCase, outputFile)
        : { verdict: "WA", message: `it did not write the file ${basename(outputFile)}` };
    const result = limitOrCrash(program, run) ?? (await check());
    if (result.verdict === "AC" && !keepsOutput) return { ...result, testCase, run, hints: [] };

    const output = readStart(isFile(outputFile) ? outputFile : request.stdout, KEPT_OUTPUT_BYTES);
    const hasCrashed = result.verdict === "RE" && !hasChosenExitCode(program, run);
    // These hints need the whole output, so they must be found before the output file is removed.
    const hints = result.verdict === "WA" ? wrongAnswerHints(problem, testCase, outputFile) : [];
    const mayBeRight = result.verdict === "RE" && !hasCrashed && testCase.answerFile;
    if (hasEndlessAwait(program, run)) {
      hints.push("endlessAwait");
    } else if (mayBeRight) {
      const checked = await check().catch(() => undefined);
      if (checked?.verdict === "AC") hints.push("rightOutput");
    }
    return { ...result, testCase, run, output, hasCrashed, hints };
  });
}

function runRequest(solution: Solution, testCase: Case, folder: string, cwd: string): RunRequest {
  const { problem, program, limits, runLimits, env, mayBeWarm } = solution;
  return {
    command: program.command(limits.memoryMiB, testCase.args),
    ...prepareWorkingDirectory(problem, program, testCase, cwd),
    limits: runLimits,
    stdout: join(folder, "solution.out"),
    stderr: join(folder, "solution.err"),
    stderrBytes: program.isDebug ? DEBUG_STDERR_BYTES : undefined,
    env,
    mayBeWarm,
  };
}

function wrongAnswerHints(
  { folder, checkers, comparison }: Problem,
  { answerFile, rules }: Case,
  outputFile: string,
): Hint[] {
  if (!answerFile || !isFile(outputFile) || checkers.length > 0) return [];
  const hints = wrongOutputHints(readFileSync(answerFile), readFileSync(outputFile), comparison, rules);
  // Each of the kit's own problems has only one right answer.
  return isKitProblem(folder) ? hints.filter((hint) => hint !== "severalAnswers") : hints;
}
