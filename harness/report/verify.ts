// The text report of `verify`: failures in full, a line for each slower solution, and a summary.
import { realpathSync } from "node:fs";
import { basename } from "node:path";
import { firstFailures, type SubmissionResult } from "../judge/submission.ts";
import type { Context } from "../system/context.ts";
import { isFile } from "../system/files.ts";
import { escapeText } from "../system/terminal.ts";
import type { Slowdown } from "../verify/slower.ts";
import type { Annotation } from "./github.ts";
import { showResult } from "./judge.ts";

export interface VerifyCounts {
  passed: number;
  cached: number;
  failed: number;
  slower: number;
  skipped: number;
}

export function showVerifyFailure(
  context: Context,
  result: SubmissionResult,
  reproduce: (caseName: string) => string,
): string[] {
  const title = context.terminal.paint("bold", escapeText(context.shortPath(result.submission.source)));
  return [
    title,
    ...showResult(context, result, reproduce).filter((line, index) => index > 0 || line.trim() !== ""),
    "",
  ];
}

export function describeSlowdown({ case: name, beforeMs, nowMs }: Slowdown): string {
  return `${nowMs} ms on ${escapeText(name)}, and ${beforeMs} ms before`;
}

/** `lines` are those of `showVerifyFailure`, without colours. */
export function failureAnnotation(
  { submission, verdict, cases, compilerOutput }: SubmissionResult,
  lines: string[],
): Annotation {
  const [failure] = firstFailures(cases);
  const errors = [...(compilerOutput ?? "").matchAll(/^(.+?):(\d+):.*error/gm)];
  const places = [failure?.diagnosis ?? {}, ...errors.map(([, file, line]) => ({ file, line: Number(line) }))];
  return {
    level: "error",
    file: submission.source,
    line: places.find(({ file }) => file && isSource(file, submission.source))?.line,
    title: failure ? `${verdict} on ${failure.testCase.name}` : verdict,
    message: lines.slice(1).join("\n").trimEnd(),
  };
}

/** Java's errors name a file without its folder. A build follows links, so the real paths are compared. */
function isSource(file: string, source: string): boolean {
  if (file.endsWith(".java") && file === basename(source)) return true;
  return isFile(file) && isFile(source) && realpathSync(file) === realpathSync(source);
}

export function showVerifySummary(
  { terminal }: Context,
  { passed, cached, failed, slower, skipped }: VerifyCounts,
): string {
  const others = Object.entries({ failed, slower, skipped }).flatMap(([name, count]) =>
    count > 0 ? `, ${count} ${name}` : [],
  );
  if (passed + failed === 0) return terminal.paint("red", `no solution was judged${others.join("")}`);
  const summary = `${passed} of ${passed + failed} solutions passed (${cached} unchanged)${others.join("")}`;
  return terminal.paint(failed > 0 ? "red" : "green", summary);
}
