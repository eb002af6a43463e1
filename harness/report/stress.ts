// The reports of `stress` and `shrink`.
import type { PreparedSolution } from "../judge/solution.ts";
import type { SearchStats } from "../stress/search.ts";
import type { ShrinkResult } from "../stress/shrink.ts";
import type { Context } from "../system/context.ts";
import { escapeText } from "../system/terminal.ts";
import { block, fits } from "./blocks.ts";
import { compilerWarnings, showCause, showStderr, showTranscript } from "./failure.ts";
import { causeFields, toJson } from "./json.ts";

export interface StressResult extends Partial<ShrinkResult> {
  solution: PreparedSolution;
  /** Only `stress` has a search. */
  search?: SearchStats & { seed: number };
  /** Says what was tried, or where the failing input came from. */
  origin: string;
  /** The command that finds the same failure again. */
  repeat?: string;
  /** The path of the saved case. */
  saved?: string;
}

const INPUT_SIZE = { first: 40, width: 1000 };
const OUTPUT_SIZE = { first: 8, width: 300 };
/** In outputs up to this size, the reader sees the difference without help. */
const SHORT_OUTPUT = { first: 4, width: 70 };

export function describeSearch(stats: SearchStats, seed: number, hasFailed: boolean): string {
  const { runs, distinct, largestBytes, fullSize } = stats;
  if (hasFailed) return `${fullSize > 0 ? "an input of full size" : `random input ${runs}`} (seed ${seed})`;
  const full = fullSize > 0 ? `, and ${fullSize} of full size for limits and crashes alone` : "";
  return `${runs} random inputs (seed ${seed}): ${distinct} distinct, of up to ${largestBytes} bytes${full}`;
}

export function stressText(context: Context, stress: StressResult): string {
  const { failure, caveat = "shrunk", origin, repeat, saved, solution } = stress;
  if (!failure) return `${context.terminal.paint("green", "No failure")} in ${escapeText(origin)}`;
  const { result } = failure;
  const { output = "", transcript, verdict } = result;
  const [input, answer] = [String(failure.input), failure.answer?.toString()];
  const isObvious = verdict !== "PE" && [answer ?? "", output].every((text) => fits(text, SHORT_OUTPUT));
  return [
    `${context.terminal.paint("red", verdict)} on ${escapeText(`${origin}, ${caveat}`)}`,
    ...showCause(context, isObvious ? { ...result, difference: undefined } : result, solution),
    ...block("input", input, INPUT_SIZE),
    ...(fits(input, INPUT_SIZE) || saved ? [] : ["note: --save keeps the whole input, and --json prints it"]),
    ...(answer !== undefined && !transcript ? block("expected", answer, OUTPUT_SIZE) : []),
    ...(transcript ? showTranscript(transcript) : block("actual", output, OUTPUT_SIZE)),
    ...showStderr(context, result),
    ...(repeat ? [`repeat: ${escapeText(repeat)}`] : []),
    ...(saved ? [`saved: ${escapeText(saved)}`] : []),
  ].join("\n");
}

/** Programs read this report, so a field may be added but never changed or removed. */
export function stressJson(context: Context, { search, failure, caveat, saved, solution }: StressResult): string {
  const fields = failure && {
    verdict: failure.result.verdict,
    input: String(failure.input),
    expected: String(failure.answer ?? ""),
    hasAnswer: failure.answer !== undefined,
    actual: failure.result.output ?? "",
    warnings: compilerWarnings(context, solution),
    ...causeFields(failure.result),
  };
  return toJson(context, { ...search, failure: fields ?? null, caveat, saved });
}
