// The text report of `verify`: failures in full, a line for each slower solution, and a summary.
import { firstFailures, type SubmissionResult } from "../judge/submission.ts";
import type { Context } from "../system/context.ts";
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
  const { file = "", line } = failure?.diagnosis ?? {};
  const name = submission.source.split(/[\\/]/).pop() ?? "";
  const errorLine = compilerOutput?.split("\n").find((one) => one.includes(`${name}:`) && one.includes("error"));
  return {
    level: "error",
    file: submission.source,
    line: file.endsWith(name) ? line : Number(errorLine?.match(/:(\d+):/)?.[1]) || undefined,
    title: failure ? `${verdict} on ${failure.testCase.name}` : verdict,
    message: lines.slice(1).join("\n").trimEnd(),
  };
}

export function showVerifySummary(
  { terminal }: Context,
  { passed, cached, failed, slower, skipped }: VerifyCounts,
): string {
  const others = Object.entries({ failed, slower, skipped }).flatMap(([name, count]) =>
    count > 0 ? `, ${count} ${name}` : [],
  );
  const summary = `${passed} of ${passed + failed} solutions passed (${cached} unchanged)${others.join("")}`;
  return terminal.paint(failed > 0 ? "red" : "green", summary);
}
