import type { Case } from "../problem/problem.ts";
import { Interaction, openSide } from "../run/interactive.ts";
import type { RunRequest, RunResult } from "../run/request.ts";
import type { Context } from "../system/context.ts";
import { writeFileIn } from "../system/writing.ts";
import { type BuiltChecker, readCheckerResult } from "./check/checker-result.ts";
import { checkerRequest, checkOutput, withCheckerFolder } from "./check/output-validator.ts";
import { type CaseResult, type CheckResult, limitOrCrash } from "./result.ts";
import type { Solution } from "./solution.ts";

/** The hint about flushing needs this much silence. */
const MIN_SILENCE_MS = 1000;
/** Matches the error of a Python or Java interactor that tried to read past the end of its input. */
const END_OF_INPUT_ERROR = /^(EOFError|StopIteration)|NoSuchElementException|^ValueError: .*(: ''|got 0\))\s*$/m;

export function judgeInteractive(
  context: Context,
  solution: Solution,
  testCase: Case,
  request: RunRequest,
): Promise<CaseResult> {
  const { program, judges } = solution;
  const interactor = judges.interactor as BuiltChecker;
  return withCheckerFolder(context, async (folder) => {
    const resultFile = writeFileIn(folder, "result", "");
    const decisionOf = (run: RunResult): CheckResult => readCheckerResult(context, interactor, run, folder, testCase);
    const sides = await Promise.all([
      openSide("solution", program, request),
      openSide("interactor", interactor.program, checkerRequest(interactor, testCase, resultFile, folder)),
    ]);
    const interaction = new Interaction(context, (run) => decisionOf(run).verdict !== "AC");
    const runs = await interaction.run(sides);
    const { solution: run, endedFirst, transcript, silenceMs } = runs;

    // The side that failed first decides, because the other side may fail only because its input has ended.
    let result = decisionOf(runs.interactor);
    if (endedFirst === "solution" && result.verdict === "JE" && END_OF_INPUT_ERROR.test(runs.interactor.stderr))
      result = { verdict: "WA", message: "it ended while the interactor was waiting for its output" };
    if (endedFirst === "solution" || result.verdict === "AC") result = limitOrCrash(program, run) ?? result;
    if (result.verdict === "AC" && judges.checkers.length > 0)
      result = await checkOutput(context, solution, testCase, resultFile);

    const bothWaited = result.verdict === "TLE" && run.exceeded === "wall" && silenceMs >= MIN_SILENCE_MS;
    return { ...result, testCase, run, transcript, hints: bothWaited && endedFirst === "solution" ? ["flush"] : [] };
  });
}
