import { writeFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import type { Case } from "../problem/problem.ts";
import { runInteractive } from "../run/interactive.ts";
import { helperRequest } from "../run/program.ts";
import type { RunRequest, RunResult } from "../run/request.ts";
import type { Context } from "../system/context.ts";
import { type BuiltChecker, readCheckerResult } from "./check/checker-result.ts";
import { checkOutput, icpcArguments, makeCheckerFolder } from "./check/output-validator.ts";
import type { CaseResult, CheckResult } from "./result.ts";
import type { PreparedSolution } from "./solution.ts";

/** The hint about flushing needs this much silence. */
const MIN_SILENCE_MS = 1000;
/** Matches the error of a Python or Java interactor that tried to read past the end of its input. */
const END_OF_INPUT_ERROR = /^(EOFError|StopIteration)|NoSuchElementException|^ValueError: .*(: ''|got 0\))\s*$/m;

export async function judgeInteractive(
  context: Context,
  { program, validator }: PreparedSolution,
  testCase: Case,
  request: RunRequest,
  tempFolder: string,
  limitOrCrash: (run: RunResult) => CheckResult | undefined,
): Promise<CaseResult> {
  const interactor = validator.interactor as BuiltChecker;
  const folder = makeCheckerFolder(tempFolder, "interactor");
  const resultFile = join(folder, "result");
  writeFileSync(resultFile, "");
  const args =
    interactor.protocol === "icpc"
      ? icpcArguments(interactor, testCase, folder)
      : [testCase.inputFile, resultFile, testCase.answerFile ?? devNull];
  const decisionOf = (run: RunResult): CheckResult => readCheckerResult(context, interactor, run, folder, testCase);
  const {
    solution: run,
    endedFirst,
    transcript,
    silenceMs,
    ...runs
  } = await runInteractive(
    context,
    { program, request },
    { program: interactor.program, request: helperRequest(interactor.program, args, folder) },
    (run) => decisionOf(run).verdict !== "AC",
  );

  // The side that failed first decides, because the other side may fail only because its input has ended.
  let result = decisionOf(runs.interactor);
  if (endedFirst === "solution" && result.verdict === "JE" && END_OF_INPUT_ERROR.test(runs.interactor.stderr))
    result = { verdict: "WA", message: "it ended while the interactor was waiting for its output" };
  if (endedFirst === "solution" || result.verdict === "AC") result = limitOrCrash(run) ?? result;
  if (result.verdict === "AC" && validator.checkers.length > 0)
    result = await checkOutput(context, validator, testCase, resultFile, tempFolder);

  const bothWaited = result.verdict === "TLE" && run.exceeded === "wall" && silenceMs >= MIN_SILENCE_MS;
  return { ...result, testCase, run, transcript, hints: bothWaited && endedFirst === "solution" ? ["flush"] : [] };
}
