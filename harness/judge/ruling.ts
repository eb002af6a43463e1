// What a checker or an interactor means by the way that it ends.
import { join } from "node:path";
import { languages } from "../languages/table.ts";
import type { Case } from "../problem/cases.ts";
import type { Verdict } from "../problem/verdict.ts";
import { describeEnd } from "../run/endings.ts";
import type { Result } from "../run/run.ts";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import { shortPath, withShortPaths } from "../system/places.ts";
import { readStart } from "../system/text.ts";
import type { Finding } from "./finding.ts";
import type { BuiltChecker } from "./referee.ts";

const EXIT_CODES: Record<string, Record<number, Verdict | undefined>> = {
  icpc: { 42: "AC", 43: "WA" },
  testlib: { 0: "AC", 1: "WA", 2: "PE" },
};

/** `folder` is where it ran. */
export function readRuling(
  role: string,
  checker: BuiltChecker,
  result: Result,
  folder: string,
  testCase: Case,
): Finding {
  const feedback = (name: string): string | undefined => {
    const file = join(folder, "feedback", name);
    return isFile(file) ? readStart(file, 2000).trim() : undefined;
  };
  const said = feedback("judgemessage.txt") || withShortPaths(result.errors).trim();
  const failed = (how: string): Finding => ({ verdict: "JE", message: `the ${role} failed: ${how}\n${said}`.trim() });
  if (result.broke || result.signal) return failed(describeEnd(result));
  const unknownScore = (score: number): UsageError =>
    new UsageError(
      `${shortPath(checker.source)} gave ${testCase.name} a score of ${score}, and nothing says what a full score is`,
    );
  const partial = (score: string): Finding => ({
    verdict: "WA",
    message: `less than a full score: ${score}\n${said}`.trim(),
  });

  if (checker.protocol === "testlib") {
    // Runtimes exit with 1 or 2 after an uncaught error, and testlib's partial verdicts with any code, 0 too.
    if (result.exitCode !== 0 && hasCrashed(checker.program, result)) return failed("it died of an error of its own");
    const share = result.errors.match(/^partially correct \((-?\d+)\)/m)?.[1];
    if (share) return partial(share);
    const points = Number(result.errors.match(/^points (\S+)/m)?.[1]);
    if (points <= 0) return partial(`${points} points`);
    if (points > 0 && result.exitCode === 7) throw unknownScore(points);
  }
  const verdict = EXIT_CODES[checker.protocol][result.exitCode ?? -1];
  if (!verdict) return failed(describeEnd(result));

  const multiplier = feedback("score_multiplier.txt");
  const written = multiplier ?? feedback("score.txt");
  if (verdict === "AC" && written !== undefined) {
    const score = written === "" ? Number.NaN : Number(written);
    const full = multiplier === undefined ? testCase.fullScore() : 1;
    if (!(score >= 0) || (multiplier && score > 1)) return failed(`"${written}" is no score`);
    if (full === undefined && score > 0) throw unknownScore(score);
    // A score such as 100 / 3 is written with few digits.
    if (full === undefined || score < full * (multiplier ? 1 : 1 - 1e-6))
      return partial(full ? `${score} of ${full}` : written);
  }
  return { verdict, message: said || undefined };
}

function hasCrashed({ language }: BuiltChecker["program"], { errors }: Result): boolean {
  // A run script may start a program in any language.
  return (language ? [language] : languages()).some(({ crash }) => crash?.test(errors));
}
