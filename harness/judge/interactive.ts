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

export async function judgeInteractive(
  context: Context,
  { program, validator, runLimits }: PreparedSolution,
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
    ...runs
  } = await runInteractive(
    context,
    { program, request },
    { program: interactor.program, request: helperRequest(interactor.program, args, folder) },
    (run) => decisionOf(run).verdict !== "AC",
  );

  // An early rejection wins, as in ICPC's problemtools, because the solution may crash only because its input ended.
  const decision = decisionOf(runs.interactor);
  const isFinal = decision.verdict === "JE" || (decision.verdict !== "AC" && endedFirst === "interactor");
  let result = (!isFinal && limitOrCrash(run)) || decision;
  if (result.verdict === "AC" && validator.checkers.length > 0)
    result = await checkOutput(context, validator, testCase, resultFile, tempFolder);

  const wasWaiting = run.exceeded === "wall" && (run.cpuMs ?? 0) < runLimits.cpuMs / 2 && endedFirst === "solution";
  return { ...result, testCase, run, transcript, hints: result.verdict === "TLE" && wasWaiting ? ["flush"] : [] };
}
