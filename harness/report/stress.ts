// The reports of `stress` and `shrink`.
import type { PreparedSolution } from "../judge/solution.ts";
import type { Found, SearchStats } from "../stress/search.ts";
import type { ShrinkResult } from "../stress/shrink.ts";
import type { Failure } from "../stress/tester.ts";
import type { Context } from "../system/context.ts";
import { quote } from "../system/kit-command.ts";
import { escapeLines, escapeText } from "../system/terminal.ts";
import { block, DATA_WIDTH, fits, indent } from "./blocks.ts";
import { compilerWarnings, showCause, showStderr, showTranscript } from "./failure.ts";
import { describeGrowth, showGrowth } from "./growth.ts";
import { causeFields, toJson } from "./json.ts";
import { fitToScreen } from "./width.ts";

export interface StressResult extends Partial<ShrinkResult> {
  solution: PreparedSolution;
  /** Only `stress` has a search. */
  search?: SearchStats & { seed: number };
  /** Says what was tried, or where the failing input came from. */
  origin: string;
  /** The command that finds the same failure again. */
  repeat?: string;
  /** Without a reference solution or a checker, only crashes and limits were checked. */
  hasCheckedAnswers: boolean;
  /** The file that holds the failing input. */
  inputFile?: string;
  guess?: { text: string; isLoose: boolean };
  /** Under a guess, each way in which the failing input differs from the samples. */
  beyondSamples?: string[];
  /** If the problem has no format, the file in which the user can write one. */
  missingFormatFile?: string;
  /** The command that prints a first version of that file. */
  guessCommand?: string;
  /** The file with the input of `closer`. */
  closerInputFile?: string;
  /** With a guess, this file holds the input from before shrinking. */
  originalInputFile?: string;
  /** The path of the saved case. */
  saved?: string;
}

const INPUT_SIZE = { first: 20, width: DATA_WIDTH };
const LONG_INPUT_SIZE = { first: 4, width: DATA_WIDTH };
const OUTPUT_SIZE = { first: 8, width: DATA_WIDTH };
/** In outputs up to this size, the reader sees the difference without help. */
const SHORT_OUTPUT = { first: 4, width: DATA_WIDTH };

type Summary = SearchStats & { seed: number };

export function describeProgress({ cases, runs, fullSize }: SearchStats): string {
  return fullSize > 0 ? `trying input ${fullSize} of full size` : `inputs tried: ${cases + runs}`;
}

export function describeOrigin(origin: Found["origin"], seed: number): string {
  if (origin === "last") return "the input that failed last time";
  if (origin === "fullSize") return `an input of full size (seed ${seed})`;
  return typeof origin === "number" ? `random input ${origin} (seed ${seed})` : `the case ${origin.name}`;
}

export function describeSearch({ cases, runs, largestBytes, fullSize, exhaustive, seed }: Summary): string {
  const stored = cases > 0 ? `${cases} ${cases === 1 ? "case" : "cases"} and ` : "";
  if (exhaustive) return `${stored}all ${runs} ${cases > 0 ? "other " : ""}inputs that the format allows`;
  const full = fullSize > 0 ? `, and ${fullSize} of full size for limits and crashes alone` : "";
  return `${stored}${runs} distinct random inputs (seed ${seed}) of up to ${largestBytes} bytes${full}`;
}

function describeGuess({ isLoose }: { isLoose: boolean }): string {
  return isLoose ? "The format is a guess, and probably a poor one." : "The format is a guess.";
}

/** The user can check these lines against the statement in a few seconds, so they come before anything is blamed. */
function showDifferences({ guess, beyondSamples = [] }: StressResult): string[] {
  if (!guess) return [];
  if (beyondSamples.length === 0) return [`${describeGuess(guess)} This input is like the samples.`];
  return [`${describeGuess(guess)} Check that the statement allows this:`, ...indent(beyondSamples.map(escapeText))];
}

function showUntried({ search, guess, missingFormatFile, guessCommand }: StressResult): string[] {
  if (!search || !missingFormatFile) return [];
  const file = escapeText(missingFormatFile);
  return [
    ...(guess ? [`${describeGuess(guess)} Its shape is:`, ...indent(escapeLines(guess.text))] : []),
    "Not tried: the statement's largest inputs, and so the time, the memory and the depth of recursion.",
    `To try them, put the statement's bounds in ${file}.`,
    ...(guessCommand ? [`start with: ${escapeText(guessCommand)} > ${escapeText(quote(missingFormatFile))}`] : []),
  ];
}

export function stressText(context: Context, stress: StressResult): string {
  const { failure, first, growth, origin, repeat, saved, inputFile = "", originalInputFile, closerInputFile } = stress;
  if (!failure) {
    const unchecked = stress.hasCheckedAnswers ? "" : ". The answers were not checked, since there is no brute force";
    return fitToScreen([
      `${context.terminal.paint("green", "No failure")} in ${escapeText(origin)}${unchecked}`,
      ...showUntried(stress),
    ]);
  }
  const caveat = stress.caveat ?? (first?.input.equals(failure.input) ? "and no smaller input was found" : "shrunk");
  const showFile = (title: string, file?: string): string[] =>
    file ? [`${title}: ${escapeText(context.shortPath(file))}`] : [];
  return fitToScreen([
    `${context.terminal.paint("red", failure.result.verdict)} on ${escapeText(`${origin}, ${caveat}`)}`,
    ...showDifferences(stress),
    ...(growth
      ? [...showCause(context, failure.result, stress.solution), ...showGrowth(growth)]
      : showRun(context, stress, failure)),
    ...(closerInputFile
      ? showFile("more like the samples", closerInputFile)
      : showFile("before shrinking", originalInputFile)),
    ...(saved ? [`saved: ${escapeText(saved)}`] : showFile("input file", inputFile)),
    ...(repeat ? [`repeat: ${escapeText(repeat)}`] : []),
  ]);
}

function showRun(context: Context, { solution }: StressResult, failure: Failure): string[] {
  const { result } = failure;
  const { output = "", transcript, verdict } = result;
  const [input, answer] = [String(failure.input), failure.answer?.toString()];
  const isObvious = verdict !== "PE" && [answer ?? "", output].every((text) => fits(text, SHORT_OUTPUT));
  return [
    ...showCause(context, isObvious ? { ...result, difference: undefined } : result, solution),
    ...block("input", input, fits(input, INPUT_SIZE) ? INPUT_SIZE : LONG_INPUT_SIZE),
    ...(answer !== undefined && !transcript ? block("expected", answer, OUTPUT_SIZE) : []),
    ...(transcript ? showTranscript(transcript) : block("actual", output, OUTPUT_SIZE)),
    ...showStderr(context, result),
  ];
}

/** Programs read this report, so a field may be added but never changed or removed. */
export function stressJson(context: Context, stress: StressResult): string {
  const { search, failure, caveat, growth, saved, solution, inputFile, hasCheckedAnswers } = stress;
  const fields = failure && {
    verdict: failure.result.verdict,
    input: String(failure.input),
    inputFile,
    originalInputFile: stress.originalInputFile,
    closerInputFile: stress.closerInputFile,
    beyondSamples: stress.beyondSamples,
    growth: growth && { counts: growth.quantities, timings: growth.timings, summary: describeGrowth(growth) },
    expected: String(failure.answer ?? ""),
    hasAnswer: failure.answer !== undefined,
    actual: failure.result.output ?? "",
    warnings: compilerWarnings(context, solution),
    ...causeFields(context, failure.result),
  };
  return toJson(context, {
    ...search,
    distinct: search?.runs,
    failure: fields ?? null,
    caveat,
    saved,
    checkedAnswers: hasCheckedAnswers,
    guessedFormat: stress.guess?.text,
  });
}
