// Judges one solution on one case.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Program } from "../languages/program.ts";
import type { Case, Verdict } from "../problem/problem.ts";
import { describeExit } from "../run/exit-status.ts";
import { runProgram } from "../run/program.ts";
import type { LimitName, RunRequest, RunResult } from "../run/request.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import { readStart } from "../system/text.ts";
import { checkOutput } from "./check/output-validator.ts";
import { hasChosenExitCode, mayBothBeRight, outputHints } from "./diagnose/hints.ts";
import type { CaseResult, CheckResult, Hint } from "./result.ts";
import type { PreparedSolution } from "./solution.ts";
import { prepareWorkingDirectory } from "./working-directory.ts";

const LIMIT_VERDICTS: Record<LimitName, Verdict> = { cpu: "TLE", wall: "TLE", memory: "MLE", output: "OLE" };
const KEPT_OUTPUT_BYTES = 1 << 16;
/** A sanitizer's report is much longer than the usual standard error. */
const DEBUG_STDERR_BYTES = 1 << 18;

export function judgeCase(
  context: Context,
  solution: PreparedSolution,
  testCase: Case,
  keepsOutput = false,
): Promise<CaseResult> {
  return withTwoFolders(context, async (folder, cwd) => {
    const { program, validator } = solution;
    const request = runRequest(solution, testCase, folder, cwd);
    if (validator.interactor) {
      const { judgeInteractive } = await import("./interactive.ts");
      return judgeInteractive(context, solution, testCase, request, folder, (run) => limitOrCrash(program, run));
    }

    const run = await runProgram(context, program, request);
    const outputFile = request.outputFile ?? request.stdout;
    const check = async (): Promise<CheckResult> =>
      isFile(outputFile)
        ? checkOutput(context, validator, testCase, outputFile, folder)
        : { verdict: "WA", message: `it did not write the file ${basename(outputFile)}` };
    const result = limitOrCrash(program, run) ?? (await check());
    if (result.verdict === "AC" && !keepsOutput) return { ...result, testCase, run, hints: [] };

    const output = readStart(isFile(outputFile) ? outputFile : request.stdout, KEPT_OUTPUT_BYTES);
    const hasCrashed = result.verdict === "RE" && !hasChosenExitCode(program, run);
    const failure = { ...result, testCase, run, output, hasCrashed };
    return { ...failure, hints: await hintsFromOutput(solution, failure, outputFile, check) };
  });
}

/** One folder is for the judge's files, and the other is the solution's working directory. */
function withTwoFolders<Result>(
  { cleanup }: Context,
  work: (folder: string, cwd: string) => Promise<Result>,
): Promise<Result> {
  return cleanup.withTempFolder((folder) => cleanup.withTempFolder((cwd) => work(folder, cwd)));
}

function runRequest(solution: PreparedSolution, testCase: Case, folder: string, cwd: string): RunRequest {
  const { problem, program, limits, runLimits, env, mayFork } = solution;
  return {
    command: program.command(limits.memoryMiB, testCase.args),
    ...prepareWorkingDirectory(problem, program, testCase, cwd),
    limits: runLimits,
    stdout: join(folder, "solution.out"),
    stderr: join(folder, "solution.err"),
    stderrBytes: program.isDebug ? DEBUG_STDERR_BYTES : undefined,
    env,
    mayFork,
  };
}

/** An exceeded limit or a crash decides the verdict, whatever the output is. */
function limitOrCrash({ language, cwd }: Program, run: RunResult): CheckResult | undefined {
  const { exceeded, exitCode, stderr } = run;
  if (exceeded) return { verdict: LIMIT_VERDICTS[exceeded], message: describeExit(run) };
  if (exitCode === 0) return undefined;
  const isShellError = cwd && (exitCode === 126 || exitCode === 127) && /^(\/bin\/)?sh: /m.test(stderr);
  if (isShellError) throw new UsageError(`--command does not start: ${stderr.trim()}`);
  if (language?.runtime?.outOfMemory?.test(stderr)) return { verdict: "MLE", message: "its runtime ran out of memory" };
  return { verdict: "RE", message: describeExit(run) };
}

/** These hints need the whole output, so they must be found before the output file is removed. */
async function hintsFromOutput(
  { validator }: PreparedSolution,
  { verdict, hasCrashed, testCase: { answerFile, rules } }: Omit<CaseResult, "hints">,
  outputFile: string,
  check: () => Promise<CheckResult>,
): Promise<Hint[]> {
  if (!answerFile || !isFile(outputFile)) return [];
  if (verdict === "WA" && validator.checkers.length === 0) {
    const [answer, output] = [readFileSync(answerFile), readFileSync(outputFile)];
    const hints = outputHints(answer, output, validator.comparison, rules);
    return hints.length === 0 && mayBothBeRight(answer, output) ? ["severalAnswers"] : hints;
  }
  if (verdict !== "RE" || hasCrashed) return [];
  return (await check().catch(() => undefined))?.verdict === "AC" ? ["rightOutput"] : [];
}
