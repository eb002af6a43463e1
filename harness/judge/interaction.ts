import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Case } from "../problem/cases.ts";
import { converse, type Dialogue } from "../run/dialogue.ts";
import { runHelper } from "../run/program.ts";
import type { Request, Result } from "../run/run.ts";
import type { Finding } from "./finding.ts";
import { type BuiltChecker, check, checkerFolder, icpcArguments, type Referee } from "./referee.ts";
import { readRuling } from "./ruling.ts";

/** Judges a solution in a dialogue. `misbehaviour` is its broken limit or its crash, if it has one. */
export async function interact(
  referee: Referee,
  interactor: BuiltChecker,
  testCase: Case,
  scratch: string,
  solution: (connection: Pick<Request, "inputFile" | "partner">) => Promise<Result>,
  misbehaviour: (result: Result) => Finding | undefined,
): Promise<{ finding: Finding; dialogue: Dialogue }> {
  const folder = checkerFolder(scratch, "interactor");
  const resultFile = join(folder, "result");
  writeFileSync(resultFile, "");
  const args =
    interactor.protocol === "icpc"
      ? icpcArguments(interactor, testCase, folder)
      : [testCase.inputFile, resultFile, testCase.answerFile];
  const rulingOf = (result: Result): Finding => readRuling("interactor", interactor, result, folder, testCase);
  const dialogue = await converse(
    scratch,
    { solution, interactor: (connection) => runHelper(interactor.program, args, { ...connection, scratch: folder }) },
    (result) => rulingOf(result).verdict !== "AC",
  );

  // The order is that of ICPC's problemtools. A solution that was cut off by a rejection may crash for that reason alone.
  const ruling = rulingOf(dialogue.interactor);
  const isSettled = ruling.verdict === "JE" || (ruling.verdict !== "AC" && dialogue.endedFirst === "interactor");
  const finding = (!isSettled && misbehaviour(dialogue.solution)) || ruling;
  const needsCheck = finding.verdict === "AC" && referee.checkers.length > 0;
  return { finding: needsCheck ? await check(referee, testCase, resultFile, scratch) : finding, dialogue };
}
