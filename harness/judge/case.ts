import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Program } from "../languages/build.ts";
import { JAVA } from "../languages/table.ts";
import type { Case } from "../problem/cases.ts";
import type { Problem } from "../problem/problem.ts";
import { mergeLimits, statedLimits } from "../problem/settings.ts";
import type { Verdict } from "../problem/verdict.ts";
import { budgetOf, idleKiB } from "../run/budget.ts";
import { describeEnd, type Limit, type Result, run } from "../run/run.ts";
import { withScratch } from "../system/cleanup.ts";
import { UsageError } from "../system/errors.ts";
import type { Limits } from "../system/limits.ts";
import type { Check } from "./checker.ts";
import type { Finding } from "./finding.ts";

/** A solution, and the terms that it is judged on. */
export interface Contestant {
  program: Program;
  limits: ReturnType<typeof mergeLimits>;
  /** Its runtime's own memory, which is not charged. */
  idleKiB?: number;
  /** A wall limit in place of the one that follows from `limits`. */
  wallMs?: number;
}

export interface CaseResult extends Finding, Pick<Result, "cpuMs" | "wallMs" | "memoryKiB" | "errorTail" | "broke"> {
  testCase: Case;
}

const VERDICTS: Record<Limit, Verdict> = { cpu: "TLE", wall: "TLE", memory: "MLE", output: "OLE" };

export async function enter(problem: Problem, program: Program, overrides: Partial<Limits> = {}): Promise<Contestant> {
  const limits = mergeLimits(overrides, statedLimits(problem.folder, problem.settings, program.language === JAVA));
  return { program, limits, idleKiB: await idleKiB(program.language, limits.memoryMiB) };
}

/** `inspect` may read the output before it is removed. */
export function judgeCase(
  { program, limits, idleKiB, wallMs: patienceMs }: Contestant,
  testCase: Case,
  check: Check,
  inspect?: (outputFile: string) => void,
): Promise<CaseResult> {
  return withScratch(async (scratch) => {
    const { inputFile, args, files } = testCase;
    const cwd = program.cwd && !files ? program.cwd : join(scratch, "work");
    if (files) cpSync(files, cwd, { recursive: true, dereference: true });
    else if (!program.cwd) mkdirSync(cwd);
    const command = program.command(limits.memoryMiB, args);
    const budget = { ...budgetOf(limits, idleKiB), ...(patienceMs && { wallMs: patienceMs }) };
    const result = await run({ command, cwd, inputFile, budget, scratch });
    const finding = misbehaviour(program, result) ?? (await check(testCase, result.outputFile, scratch));
    inspect?.(result.outputFile);
    const { cpuMs, wallMs, memoryKiB, errorTail, broke } = result;
    return { ...finding, testCase, cpuMs, wallMs, memoryKiB, errorTail, broke };
  });
}

/** A broken limit or a crash, either of which wins over whatever the output says. */
function misbehaviour({ language, cwd }: Program, result: Result): Finding | undefined {
  const { broke, exitCode, errorTail } = result;
  if (broke) return { verdict: VERDICTS[broke], message: describeEnd(result) };
  if (exitCode === 0) return undefined;
  if (cwd && (exitCode === 126 || exitCode === 127) && /^(\/bin\/)?sh: /m.test(errorTail)) {
    throw new UsageError(`--command does not start: ${errorTail.trim()}`);
  }
  if (language?.runtime?.outOfMemory?.test(errorTail))
    return { verdict: "MLE", message: "its runtime ran out of memory" };
  return { verdict: "RE", message: describeEnd(result) };
}
