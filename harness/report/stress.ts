// The text report of `stress` and `shrink`.

import type { DescribedKind } from "../format/generate/full-size/plan.ts";
import type { Guess } from "../format/guess/guess.ts";
import { isNearTimeLimit } from "../judge/rerun.ts";
import { canDebug } from "../languages/table.ts";
import type { Problem } from "../problem/problem.ts";
import { hasTolerance } from "../problem/settings/comparison.ts";
import { keepInput } from "../stress/failure-files.ts";
import type { Found, SearchStats } from "../stress/search.ts";
import { checksAnswers, type Session } from "../stress/session.ts";
import type { ShrinkResult } from "../stress/shrink.ts";
import type { Failure } from "../stress/tester.ts";
import { isFile, isWindows } from "../system/files.ts";
import { kitCommand, quote } from "../system/kit-command.ts";
import { escapeLines, escapeText } from "../system/terminal.ts";
import { counted, decodeText } from "../system/text.ts";
import { block, DATA_WIDTH, fits, indent } from "./blocks.ts";
import { showCause, showStderr, showTranscript } from "./failure.ts";
import { showGrowth } from "./growth.ts";
import { describeChecking, showUsage } from "./judge.ts";
import { fitToScreen } from "./width.ts";

export interface StressResult extends Partial<ShrinkResult> {
  /** Only `stress` has a search. */
  search?: SearchStats;
  /** Says what was tried, or where the failing input came from. */
  origin: string;
  /** The command that finds the same failure again. */
  repeat?: string;
  /** The path of the saved case. */
  saved?: string;
}

const INPUT_SIZE = { first: 20, width: DATA_WIDTH };
const LONG_INPUT_SIZE = { first: 4, width: DATA_WIDTH };
const OUTPUT_SIZE = { first: 8, width: DATA_WIDTH };
/** In outputs up to this size, the reader sees the difference without help. */
const SHORT_OUTPUT = { first: 4, width: DATA_WIDTH };

export function describeOrigin(origin: Found["origin"], seed: number): string {
  if (origin === "last") return "the input that failed last time";
  if (origin === "fullSize") return `an input of full size (seed ${seed})`;
  return typeof origin === "number" ? `random input ${origin} (seed ${seed})` : `the case ${origin.name}`;
}

export function describeSearch({ cases, runs, largestBytes, fullSize, exhaustive, seed }: SearchStats): string {
  const stored = cases > 0 ? `${counted(cases, "case")} and ` : "";
  if (exhaustive) return `${stored}all ${runs} ${cases > 0 ? "other " : ""}inputs that the format allows`;
  const full = fullSize > 0 ? `, and ${fullSize} of full size` : "";
  return `${stored}${runs} distinct random inputs (seed ${seed}) of up to ${largestBytes} bytes${full}`;
}

/** The programs and the format that the kit has picked among the user's files. */
export function showFiles({ context, solution: { problem, submission }, validator, reference }: Session): string {
  const files = {
    solution: submission.source,
    "brute force": reference.exists ? problem.findProgram("brute") : undefined,
    generator: problem.findProgram("generate"),
    format: validator.format?.file,
    validator: validator.helper?.source,
    checker: problem.checkers[0]?.source,
    interactor: problem.interactor?.source,
  };
  const named = Object.entries(files).flatMap(([role, file]) => (file ? `${role} ${context.shortPath(file)}` : []));
  return fitToScreen([context.terminal.paint("dim", escapeText(named.join(", ")))]);
}

function describeGuess({ isLoose }: Guess): string {
  return isLoose ? "The format is a guess, and probably a poor one." : "The format is a guess.";
}

/** The user can check these lines against the statement in a few seconds, so they come before anything is blamed. */
function showDifferences(session: Session, guess: Guess, { input }: Failure): string[] {
  const differences = guess.differencesOf(decodeText(input)).map(escapeText);
  const check = differences.length === 0 ? "This input is like the samples." : "Check that the statement allows this:";
  const command = commandForFormat(session);
  const advice = command ? `write a format, and correct it: ${command}` : `write a format in ${formatFileOf(session)}`;
  return [`${describeGuess(guess)} ${check}`, ...indent(differences), escapeText(`if the input is illegal, ${advice}`)];
}

function showMissingFormat(session: Session): string[] {
  const { guess } = session.formats;
  const command = commandForFormat(session);
  return [
    ...(guess ? [`${describeGuess(guess)} Its shape is:`, ...indent(escapeLines(guess.text))] : []),
    "Not tried: the statement's largest inputs, and so the time, the memory and the depth of recursion.",
    `To try them, put the statement's bounds in ${escapeText(formatFileOf(session))}.`,
    ...(command ? [escapeText(`start with: ${command}`)] : []),
  ];
}

function formatFileOf({ context, solution }: Session): string {
  return context.shortPath(solution.problem.formatFiles[0]);
}

/** The command that writes a first version of the format. There is none without samples. */
function commandForFormat(session: Session): string | undefined {
  const { context, solution, storedExamples } = session;
  const { source, folder, formatFiles } = solution.problem;
  if (storedExamples().length === 0) return undefined;
  const command = kitCommand("guess", [context.shortPath(source ?? folder)]);
  const file = quote(formatFileOf(session));
  if (!isFile(formatFiles[0])) return `${command} > ${file}`;
  // The file holds only comments, and they must stay. PowerShell would add its text in another encoding.
  return isWindows ? `${command} (copy its output into ${file})` : `${command} >> ${file}`;
}

/** A setting may come from a comment that the user has forgotten. */
function showLooseComparison(problem: Problem): string[] {
  const options = problem.defaultCaseOptions();
  const isLoose = hasTolerance(options.rules ?? {}) || problem.comparison === "tokens";
  return isLoose ? [`The outputs were ${escapeText(describeChecking(problem, [options]))}.`] : [];
}

/** Without a format, `showMissingFormat` says what was not tried. */
function showFullSize(session: Session, { peak }: SearchStats): string[] {
  const { solution, validator } = session;
  if (!validator.format) return [];
  if (!peak) return ["No input of full size was tried, so the time and the memory are not known."];
  const { language, isDebug } = solution.program;
  const { time, memory } = showUsage(solution, peak);
  const advice = "An overflow or an index outside an array may not crash. To find those at full size, give --debug.";
  return [
    `At full size, it needed at most ${time.trim()} and ${memory.trim()}.`,
    ...(checksAnswers(session) ? ["The answers at full size were not checked."] : []),
    ...(isNearTimeLimit(solution, peak.cpuMs) ? ["That time is borderline: it is within 10% of the limit."] : []),
    ...(canDebug(language) && !isDebug ? [advice] : []),
  ];
}

function showNoFailure(session: Session, { origin, search }: StressResult): string[] {
  const unchecked = checksAnswers(session) ? "" : ". The answers were not checked, since there is no brute force";
  const { terminal } = session.context;
  const allPassed = session.tester.unconfirmedFiles.length === 0;
  const outcome = allPassed
    ? terminal.paint("green", "No failure")
    : terminal.paint("yellow", "One run failed, but no failure could be repeated,");
  return [
    `${outcome} in ${escapeText(origin)}${unchecked}`,
    ...showLooseComparison(session.solution.problem),
    ...(search ? showFullSize(session, search) : []),
    ...(search?.outOfTime ? ["The search ran out of time. To try more inputs, give --runs N."] : []),
    ...(search && !session.validator.format ? showMissingFormat(session) : []),
  ];
}

/** Writes the inputs that the report names. With a guess, the one from before shrinking is more likely to be legal. */
export function keepInputs(
  { context, formats }: Session,
  { failure, first, likeSamples }: StressResult,
): { inputFile?: string; originalInputFile?: string; closerInputFile?: string } {
  const original = formats.guess && failure && !first?.input.equals(failure.input) ? first : undefined;
  const keep = (one?: Failure): string | undefined => one && keepInput(context, one.input);
  return { inputFile: keep(failure), originalInputFile: keep(original), closerInputFile: keep(likeSamples) };
}

export function stressText(session: Session, stress: StressResult): string {
  const { context, solution, formats } = session;
  const { failure, first, growth, origin, repeat, saved } = stress;
  if (!failure) return fitToScreen(showNoFailure(session, stress));
  const { inputFile, originalInputFile, closerInputFile } = keepInputs(session, stress);
  const caveat = stress.caveat ?? (first?.input.equals(failure.input) ? "and no smaller input was found" : "shrunk");
  const showFile = (title: string, file?: string): string[] =>
    file ? [`${title}: ${escapeText(context.shortPath(file))}`] : [];
  return fitToScreen([
    `${context.terminal.paint("red", failure.result.verdict)} on ${escapeText(`${origin}, ${caveat}`)}`,
    ...(first?.fullSize ? [`kind of input: ${escapeText(nameKind(first.fullSize.kind))}`] : []),
    ...(isIntermittent(stress) ? ["This does not happen every time: the same input has also passed."] : []),
    ...(formats.guess ? showDifferences(session, formats.guess, failure) : []),
    ...(growth ? [...showCause(context, failure.result, solution), ...showGrowth(growth)] : showRun(session, failure)),
    ...showFile(closerInputFile ? "more like the samples" : "before shrinking", closerInputFile ?? originalInputFile),
    ...(saved ? [`saved: ${escapeText(saved)}`] : showFile("input file", inputFile)),
    ...(repeat ? [`repeat: ${escapeText(repeat)}`] : []),
  ]);
}

export function nameKind({ name, description }: DescribedKind): string {
  return `${name} (${description})`;
}

export function isIntermittent({ first, failure }: StressResult): boolean {
  return Boolean(first?.isIntermittent || failure?.isIntermittent);
}

function showRun({ context, solution }: Session, failure: Failure): string[] {
  const { result } = failure;
  const { output = "", transcript, verdict } = result;
  const input = String(failure.input);
  const answer = failure.answer?.toString();
  const isObvious = verdict !== "PE" && [answer ?? "", output].every((text) => fits(text, SHORT_OUTPUT));
  return [
    ...showCause(context, isObvious ? { ...result, difference: undefined } : result, solution),
    ...block("input", input, fits(input, INPUT_SIZE) ? INPUT_SIZE : LONG_INPUT_SIZE),
    ...(answer !== undefined && !transcript ? block("expected", answer, OUTPUT_SIZE) : []),
    ...(transcript ? showTranscript(transcript) : block("actual", output, OUTPUT_SIZE)),
    ...showStderr(context, result),
  ];
}
