// Turns the exit code and the messages of a checker or an interactor into a verdict.

import { join } from "node:path";
import type { BuiltProgram } from "../../languages/program.ts";
import type { Case, Checker, Verdict } from "../../problem/problem.ts";
import { describeExit } from "../../run/exit-status.ts";
import { HELPER_OUTPUT } from "../../run/program.ts";
import type { RunResult } from "../../run/request.ts";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { isFile } from "../../system/files.ts";
import { readStart } from "../../system/text.ts";
import type { CheckResult } from "../result.ts";

export interface BuiltChecker extends Checker {
  role: "checker" | "interactor";
  program: BuiltProgram;
}

/** A checker gave a verdict, or a score, or it failed. `max` is undefined if nothing states the full score. */
type Decision = { verdict: Verdict } | { score: number; max?: number } | { failure: string };

const ICPC_EXIT_CODES: Record<number, Verdict | undefined> = { 42: "AC", 43: "WA" };
const TESTLIB_EXIT_CODES: Record<number, Verdict | undefined> = { 0: "AC", 1: "WA", 2: "PE" };
const TESTLIB_POINTS_EXIT_CODE = 7;

/** `folder` is the checker's working directory. */
export function readCheckerResult(
  context: Context,
  checker: BuiltChecker,
  run: RunResult,
  folder: string,
  testCase: Case,
): CheckResult {
  const said = readFeedback(folder, "judgemessage.txt") || context.shortenPaths(run.stderr).trim();
  let decision: Decision = { failure: describeExit(run) };
  if (!run.exceeded && !run.signal)
    decision =
      checker.protocol === "icpc" ? icpcDecision(run, folder, testCase) : testlibDecision(context, checker, run);

  if (run.exitCode === 0 && checker.protocol === "testlib" && saysWrongAnswer(run, folder)) {
    const name = `the ${checker.role} ${context.shortPath(checker.source)}`;
    throw new UsageError(`${name} prints that an answer is wrong, but its exit code 0 means AC: exit with 1 there`);
  }
  if ("verdict" in decision) return { verdict: decision.verdict, message: said || undefined };
  if ("failure" in decision)
    return { verdict: "JE", message: `the ${checker.role} failed: ${decision.failure}\n${said}`.trim() };
  const { score, max } = decision;
  if (max === undefined && score > 0) {
    const name = context.shortPath(checker.source);
    throw new UsageError(`${name} gave ${testCase.name} a score of ${score}, and nothing says what a full score is`);
  }
  if (max !== undefined && score >= max) return { verdict: "AC", message: said || undefined };
  const outOf = max && Number.isFinite(max) ? ` of ${max}` : "";
  return { verdict: "WA", message: `less than a full score: ${score}${outOf}\n${said}`.trim() };
}

/** Some judges read the verdict from a checker's output. Such a checker would accept everything here. */
function saysWrongAnswer({ stderr }: RunResult, folder: string): boolean {
  const stdout = join(folder, HELPER_OUTPUT);
  const output = isFile(stdout) ? readStart(stdout, 100) : "";
  return [stderr, output].some((text) => /^(wrong answer|WA\s*$)/i.test(text));
}

function readFeedback(folder: string, name: string): string | undefined {
  const file = join(folder, "feedback", name);
  return isFile(file) ? readStart(file, 2000).trim() : undefined;
}

function icpcDecision(run: RunResult, folder: string, testCase: Case): Decision {
  const verdict = ICPC_EXIT_CODES[run.exitCode ?? -1];
  if (!verdict) return { failure: describeExit(run) };
  const multiplier = readFeedback(folder, "score_multiplier.txt");
  const written = multiplier ?? readFeedback(folder, "score.txt");
  if (verdict !== "AC" || written === undefined) return { verdict };
  const score = written === "" ? NaN : Number(written);
  if (!(score >= 0) || (multiplier && score > 1)) return { failure: `"${written}" is not a score` };
  if (multiplier) return { score, max: 1 };
  const max = testCase.maxScore?.();
  // A full score such as 100 / 3 is written with only a few digits.
  return max && score >= max * (1 - 1e-6) ? { verdict } : { score, max };
}

function testlibDecision(context: Context, { program, shareOfPoints }: BuiltChecker, run: RunResult): Decision {
  // Runtimes exit with 1 or 2 after an uncaught error, which would look like WA or PE. A run script can use any runtime.
  const languages = program.language ? [program.language] : context.languages;
  if (run.exitCode !== 0 && languages.some(({ crashPattern }) => crashPattern?.test(run.stderr)))
    return { failure: "it crashed with an error of its own" };
  // testlib's partial verdict can have any exit code, even 0, and it is never a full score.
  const partial = run.stderr.match(/^partially correct \((-?\d+)\)/m)?.[1];
  if (partial) return { score: Number(partial), max: Infinity };
  const points = Number(run.stderr.match(/^points (\S+)/m)?.[1]);
  if (points >= 0 && shareOfPoints) return { score: shareOfPoints(points), max: 1 };
  if (points <= 0 || (points > 0 && run.exitCode === TESTLIB_POINTS_EXIT_CODE)) return { score: points };
  const verdict = TESTLIB_EXIT_CODES[run.exitCode ?? -1];
  return verdict ? { verdict } : { failure: describeExit(run) };
}
