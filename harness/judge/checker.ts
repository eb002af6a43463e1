import { mkdirSync, readFileSync } from "node:fs";
import { devNull } from "node:os";
import { join, sep } from "node:path";
import { build } from "../languages/build.ts";
import type { Case } from "../problem/cases.ts";
import type { Problem } from "../problem/problem.ts";
import type { Verdict } from "../problem/verdict.ts";
import { runHelper } from "../run/budget.ts";
import { describeEnd } from "../run/run.ts";
import { isFile, readStart } from "../system/files.ts";
import { compare } from "./compare.ts";
import type { Finding } from "./finding.ts";

/** Judges an output. `scratch` is a folder that it may use. */
export type Check = (testCase: Case, outputFile: string, scratch: string) => Promise<Finding>;

const EXIT_CODES: Record<string, Record<number, Verdict>> = {
  icpc: { 42: "AC", 43: "WA" },
  testlib: { 0: "AC", 1: "WA", 2: "PE" },
};

export async function checkerFor({ checker, comparison }: Problem): Promise<Check> {
  if (!checker) {
    return async ({ answerFile, rules }, outputFile) =>
      compare(comparison, readFileSync(answerFile), readFileSync(outputFile), rules);
  }
  const program = await build(checker.source);
  return async ({ inputFile, answerFile, flags }, outputFile, scratch) => {
    const folder = join(scratch, "checker");
    const feedback = join(folder, "feedback");
    mkdirSync(feedback, { recursive: true });
    const result =
      checker.protocol === "icpc"
        ? await runHelper(program, [inputFile, answerFile, feedback + sep, ...flags], outputFile, folder)
        : await runHelper(program, [inputFile, outputFile, answerFile], devNull, folder);
    const verdict = result.broke ? undefined : EXIT_CODES[checker.protocol][result.exitCode ?? -1];
    const messageFile = join(feedback, "judgemessage.txt");
    const said = (isFile(messageFile) ? readStart(messageFile, 2000) : result.errorTail).trim();
    if (!verdict) return { verdict: "JE", message: `the checker failed: ${describeEnd(result)}\n${said}`.trim() };
    return { verdict, message: said || undefined };
  };
}
