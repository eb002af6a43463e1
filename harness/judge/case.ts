import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Program } from "../languages/build.ts";
import type { Case } from "../problem/cases.ts";
import { limitsOf, type ProblemLimits } from "../problem/limits.ts";
import type { Problem } from "../problem/problem.ts";
import type { Verdict } from "../problem/verdict.ts";
import type { Dialogue } from "../run/dialogue.ts";
import { describeEnd } from "../run/endings.ts";
import type { Budget } from "../run/launch.ts";
import { budgetOf, idleKiB, runProgram } from "../run/program.ts";
import type { Limit, Request, Result } from "../run/run.ts";
import { withScratch } from "../system/cleanup.ts";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import type { Limits } from "../system/limits.ts";
import { readStart } from "../system/text.ts";
import { type Clue, nearMiss } from "./clues.ts";
import type { Diagnosis, Finding } from "./finding.ts";
import { check, type Referee } from "./referee.ts";
import { workplace } from "./workplace.ts";

/** A solution, and the terms that it is judged on. */
export interface Contestant {
  program: Program;
  limits: ProblemLimits;
  /** Its runtime's own memory, which is not charged. */
  idleKiB?: number;
  /** What its runs are held to. */
  budget: Budget;
  /** For the sanitizers, as in `Launch`. */
  setting?: string;
}

export interface CaseResult extends Finding, Omit<Result, "outputFile"> {
  testCase: Case;
  /** The start of what it wrote. Kept for a failure, and on request. */
  output?: string;
  dialogue?: Dialogue;
  clues: Clue[];
  diagnosis?: Diagnosis;
  /** Why the input is not a legal one, if that was looked into. */
  illegal?: string;
}

const VERDICTS: Record<Limit, Verdict> = { cpu: "TLE", wall: "TLE", memory: "MLE", output: "OLE" };
const KEPT_OUTPUT_BYTES = 1 << 16;

/** A debug build is this many times slower at most, and its limit on memory only guards the machine. */
export const DEBUG_ROOM = { time: 10, memoryMiB: 4096, stack: 4, errorBytes: 1 << 18 };

export async function enter(problem: Problem, program: Program, overrides: Partial<Limits> = {}): Promise<Contestant> {
  const limits = limitsOf(problem, program.language?.key, overrides);
  const idle = await idleKiB(program.language, limits.memoryMiB);
  return { program, limits, idleKiB: idle, budget: program.isDebug ? debugBudget(limits) : budgetOf(limits, idle) };
}

export function debugBudget({ seconds, memoryMiB, outputMiB }: Limits): Budget {
  const budget = budgetOf({
    seconds: DEBUG_ROOM.time * seconds,
    memoryMiB: Math.max(DEBUG_ROOM.memoryMiB, 4 * memoryMiB),
    outputMiB,
  });
  return {
    ...budget,
    wallMs: budget.cpuMs + 1000 * (seconds + 1),
    stackKiB: 1024 * Math.min(1024, Math.ceil(DEBUG_ROOM.stack * memoryMiB)),
  };
}

export function judgeCase(
  contestant: Contestant,
  testCase: Case,
  referee: Referee,
  keepsOutput = false,
): Promise<CaseResult> {
  const { program, limits, budget, setting } = contestant;
  return withScratch(async (scratch) => {
    const request: Request = {
      command: program.command(limits.memoryMiB, testCase.args),
      ...workplace(referee.problem, program, testCase, scratch),
      ...{ budget, setting, scratch, name: "solution" },
      errorBytes: program.isDebug ? DEBUG_ROOM.errorBytes : undefined,
    };
    if (referee.interactor) {
      const { interact } = await import("./interaction.ts");
      const start = (connection: Partial<Request>): Promise<Result> =>
        runProgram(program, { ...request, ...connection });
      const { finding, dialogue } = await interact(referee, referee.interactor, testCase, scratch, start, (result) =>
        misbehaviour(program, result),
      );
      const isStuck =
        finding.verdict === "TLE" &&
        dialogue.solution.broke === "wall" &&
        (dialogue.solution.cpuMs ?? 0) < budget.cpuMs / 2;
      return {
        ...dialogue.solution,
        ...finding,
        testCase,
        dialogue,
        clues: isStuck && dialogue.endedFirst === "solution" ? ["bothWait"] : [],
      };
    }

    const result = await runProgram(program, request);
    const { writes } = request;
    const isUnwritten = writes !== undefined && !isFile(writes);
    const outputFile = writes && !isUnwritten ? writes : result.outputFile;
    const judgeOutput = async (): Promise<Finding> =>
      isUnwritten
        ? { verdict: "WA", message: `it did not write the file ${basename(writes)}` }
        : check(referee, testCase, outputFile, scratch);
    const finding = misbehaviour(program, result) ?? (await judgeOutput());

    const clues: Clue[] = [];
    if (finding.verdict === "WA" && referee.checkers.length === 0 && !isUnwritten)
      clues.push(...nearMiss(readFileSync(testCase.answerFile), readFileSync(outputFile)));
    // A runtime or a sanitizer that reports an error has chosen the exit code, and the program has not.
    const choseItsCode =
      finding.verdict === "RE" &&
      Number(result.exitCode) < 256 &&
      !program.language?.crash?.test(result.errors) &&
      !/Sanitizer|runtime error|panicked/.test(result.errors);
    if (choseItsCode && !referee.takesAnyOutput && (await judgeOutput().catch(() => undefined))?.verdict === "AC")
      clues.push("rightOutput");
    const output = keepsOutput || finding.verdict !== "AC" ? readStart(outputFile, KEPT_OUTPUT_BYTES) : undefined;
    return { ...result, ...finding, testCase, output, clues };
  });
}

/** A broken limit or a crash, either of which wins over whatever the output says. */
function misbehaviour({ language, cwd }: Program, result: Result): Finding | undefined {
  const { broke, exitCode, errors } = result;
  if (broke) return { verdict: VERDICTS[broke], message: describeEnd(result) };
  if (exitCode === 0) return undefined;
  if (cwd && (exitCode === 126 || exitCode === 127) && /^(\/bin\/)?sh: /m.test(errors)) {
    throw new UsageError(`--command does not start: ${errors.trim()}`);
  }
  if (language?.runtime?.outOfMemory?.test(errors)) return { verdict: "MLE", message: "its runtime ran out of memory" };
  return { verdict: "RE", message: describeEnd(result) };
}
