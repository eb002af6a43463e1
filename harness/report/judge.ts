// The text report of `judge`: a header, a line for each case, the explanation of each failure, and a summary.

import { devNull } from "node:os";
import { compilerHints } from "../judge/diagnose/hints.ts";
import { hintTexts } from "../judge/hint-texts.ts";
import { type CaseResult, isUnchecked } from "../judge/result.ts";
import { DEBUG_FACTORS, type Solution } from "../judge/solution.ts";
import { firstFailures, type JudgeOptions, type SubmissionResult, type Task } from "../judge/submission.ts";
import type { Case, CaseOptions, Checker, Problem, Verdict } from "../problem/problem.ts";
import { expectedVerdict, type UnmetExpectation } from "../problem/programs/expectations.ts";
import type { TokenRules } from "../problem/settings/comparison.ts";
import type { RunResult } from "../run/request.ts";
import type { Context } from "../system/context.ts";
import { isInside, relativeName } from "../system/files.ts";
import { escapeText } from "../system/terminal.ts";
import { shortList } from "../system/text.ts";
import { block, indent } from "./blocks.ts";
import { showFailure, showStreams } from "./failure.ts";
import { displayWidth, fitToScreen, maxWidth, padToWidth, SCREEN_WIDTH } from "./width.ts";

/** The figures of a case with a longer name may need a line of their own. */
const MAX_NAME_WIDTH = 26;
const COMPILER_OUTPUT = { first: 18, width: 400 };

const NOT_CHECKED = "not checked";

export const DEBUG_NOTE = `debug build: memory is not judged, and the time limit is ${DEBUG_FACTORS.time} times as long`;

/** Prints a submission's header, and then each case as soon as it ends. */
export function liveReport(context: Context, task: Task, isVerbose = false): Pick<JudgeOptions, "onStart" | "onCase"> {
  // The cases of a submission that is meant to fail would only hide the results that matter.
  const listsCases = expectedVerdict(task.submission) === "AC" || isVerbose;
  const names = task.cases.map(({ name }) => escapeText(name));
  const nameWidth = task.laterCases ? MAX_NAME_WIDTH : Math.min(MAX_NAME_WIDTH, maxWidth(names));
  return {
    onStart: (solution) => context.terminal.print(fitToScreen(showHeader(context, task, listsCases, solution))),
    onCase(result, solution) {
      if (listsCases) context.terminal.print(showCase(context, result, solution, nameWidth));
      if (isVerbose) context.terminal.print(indent(showStreams(context, result), 3).join("\n"));
    },
  };
}

function showHeader(context: Context, task: Task, showsLimits: boolean, solution?: Solution): string[] {
  const { problem, submission, cases } = task;
  const hasAnswers = cases.some(({ answerFile }) => answerFile);
  const details = solution && hasAnswers ? [describeChecking(problem, cases)] : [];
  if (solution && showsLimits) details.unshift(describeLimits(solution));
  const name = problem.showsFiles ? submission.name : `${problem.id} ${submission.name}`;
  const title = context.terminal.paint("bold", escapeText(name));
  const description = context.terminal.paint("dim", escapeText(details.join("; ")));
  const isShort = displayWidth(`${title}  ${description}`) <= SCREEN_WIDTH;
  const header = isShort ? [`${title}  ${description}`.trimEnd()] : [title, `  ${description}`];
  return problem.showsFiles ? [...header, ...showCaseFiles(context, cases)] : header;
}

function colourOf(verdict: Verdict): "green" | "yellow" | "red" {
  if (verdict === "AC") return "green";
  return verdict === "PE" ? "yellow" : "red";
}

function showCase({ terminal }: Context, result: CaseResult, solution: Solution, nameWidth: number): string {
  const { verdict, testCase, run } = result;
  const label = isUnchecked(result)
    ? terminal.paint("yellow", NOT_CHECKED)
    : terminal.paint(colourOf(verdict), verdict.padEnd(3));
  const name = padToWidth(escapeText(testCase.name), nameWidth + 3 - displayWidth(label));
  const start = `  ${label} ${name}`;
  const { time, memory } = showUsage(solution, run);
  let remark = terminal.paint("dim", run.wasStopped ? "stopped" : `wall ${figure(run.wallMs, 0)} ms`);
  if (result.isBorderline) remark = terminal.paint("yellow", "borderline");
  const end = `${time} ${memory}  ${remark}`;
  return displayWidth(`${start} ${end}`) <= SCREEN_WIDTH ? `${start} ${end}` : `${start.trimEnd()}\n      ${end}`;
}

/** Shows the time and the memory of a run beside their limits, padded to line up in a column. */
export function showUsage(
  { limits, idleKiB = 0, runLimits, program }: Solution,
  { cpuMs, memoryKiB }: Pick<RunResult, "cpuMs" | "memoryKiB">,
): { time: string; memory: string } {
  const chargedMiB = memoryKiB && Math.max(0, memoryKiB - idleKiB) / 1024;
  const memoryLimit = program.isDebug ? "" : ` / ${limits.memoryMiB}`;
  return {
    time: `${figure(cpuMs, 0).padStart(5)} / ${Math.round(runLimits.cpuMs)} ms`,
    memory: `${figure(chargedMiB, 1).padStart(6)}${memoryLimit} MiB`,
  };
}

/** The tests of cph are in the cache, and their names already say where they come from. */
function showCaseFiles(context: Context, cases: Case[]): string[] {
  const pairs = cases.map(({ name, inputFile, answerFile }) => {
    const files = [inputFile];
    if (answerFile && answerFile !== devNull) files.push(answerFile);
    return isInside(context.cacheFolder(), inputFile) ? name : files.map(context.shortPath).join(" with ");
  });
  return [`  cases: ${escapeText(shortList(pairs))}`];
}

/** `reproduce` returns the command that runs one case again. */
export function showResult(context: Context, result: SubmissionResult, reproduce: (name: string) => string): string[] {
  const { terminal } = context;
  const { cases, verdict, isAsExpected, compilerOutput, solution } = result;
  const reportedFailures = isAsExpected ? [] : firstFailures(cases);
  const failureLines = reportedFailures.flatMap((failure, index) => [
    "",
    `${terminal.paint("red", failure.verdict)} on ${escapeText(failure.testCase.name)}`,
    ...indent(showFailure(context, failure, solution, index === 0)),
    `  reproduce: ${escapeText(reproduce(failure.testCase.name))}`,
    "",
  ]);
  const compilerLines = compilerOutput === undefined ? [] : showCompilerOutput(context, compilerOutput);
  if (isAsExpected && cases.every(isUnchecked))
    return indent([
      `${terminal.paint("yellow", NOT_CHECKED)}: it ran within the limits, but there is no answer to compare with`,
    ]);
  const label = terminal.paint(isAsExpected ? "green" : "red", verdict);
  return indent([...compilerLines, ...failureLines, `${label}: ${describeOutcome(result)}`]);
}

function showCompilerOutput(context: Context, output: string): string[] {
  const hints = hintTexts(context, compilerHints(output)).map((hint) => `hint: ${hint}`);
  return [...hints, ...block("compiler", output.replaceAll("\t", "    "), COMPILER_OUTPUT)];
}

function describeOutcome({ verdict, cases, notRun, skippedGenerating, submission, unmet }: SubmissionResult): string {
  if (verdict === "CE") return "it does not build";
  const unchecked = cases.filter(isUnchecked).length;
  const passed = cases.filter((result) => result.verdict === "AC").length - unchecked;
  const borderline = cases.filter(({ isBorderline }) => isBorderline).length;
  const parts = [`${passed} of ${cases.length - unchecked} cases passed`];
  if (unchecked > 0) parts.push(`${unchecked} ${NOT_CHECKED}`);
  if (notRun > 0) parts.push(`${notRun} not run`);
  if (skippedGenerating) parts.push("none generated");
  if (borderline > 0) parts.push(`${borderline} borderline (within 10% of the time limit)`);
  const count = parts.join(", ");
  if (expectedVerdict(submission) === "AC") return count;
  return unmet ? `${count}, but ${escapeText(describeUnmet(unmet))}` : `${count}, as expected`;
}

export function describeUnmet({ expectation, forbidden }: UnmetExpectation): string {
  const { required, cases, untilFirstFailure } = expectation;
  if (forbidden?.verdict === "JE") return "the checker failed";
  if (forbidden && !untilFirstFailure) return `${forbidden.verdict} on ${forbidden.name} is not permitted`;
  return `expected ${required[0]}${cases ? ` on ${cases}` : ""}`;
}

/** A single submission needs no summary. */
export function showSummary({ terminal }: Context, results: SubmissionResult[], skipped: number): string[] {
  if (results.length + skipped < 2) return [];
  const unexpected = results.filter(({ isAsExpected }) => !isAsExpected);
  const expectedCount = results.length - unexpected.length;
  const skippedNote = skipped ? `, ${skipped} skipped` : "";
  const lines = ["", `${expectedCount} of ${results.length} runs as expected${skippedNote}`];
  for (const { verdict, problem, submission } of unexpected) {
    const name = escapeText(`${problem.id} ${submission.name}`);
    lines.push(`  ${terminal.paint("red", verdict.padEnd(3))} ${name}`);
  }
  return lines;
}

function describeLimits({ limits, idleKiB, program }: Solution): string {
  if (program.isDebug) return DEBUG_NOTE;
  const mark = (key: (typeof limits.defaults)[number]): string => (limits.defaults.includes(key) ? " (default)" : "");
  const runtime = idleKiB ? ` plus ${figure(idleKiB / 1024, 0)} for ${program.language?.name} itself` : "";
  return [
    `${limits.seconds} s${mark("seconds")}`,
    `${limits.memoryMiB} MiB${mark("memoryMiB")}${runtime}`,
    `output ${limits.outputMiB} MiB${mark("outputMiB")}`,
  ].join(", ");
}

/** Says how the kit decides whether an output is right. */
export function describeChecking(problem: Problem, cases: CaseOptions[]): string {
  const { folder, checkers, interactor, comparison, files } = problem;
  const namesOf = (programs: Checker[]): string =>
    programs.map(({ source }) => relativeName(folder, source)).join(" and ");
  if (interactor) return `interactive, with ${namesOf([interactor, ...checkers])}`;
  const fileNames = [files.input, files.output].filter(Boolean).join(" and ");
  const withFiles = fileNames && `, with the files ${fileNames}`;
  if (checkers.length > 0) return `checked by ${namesOf(checkers)}${withFiles}`;
  const descriptions = new Set(cases.map(({ rules = {} }) => describeRules(rules, comparison === "tokens")));
  const [firstDescription] = descriptions;
  const withRules = descriptions.size > 1 ? ", with flags that differ by case" : firstDescription;
  const how = comparison === "exact" ? "exactly" : `by ${comparison}`;
  return `compared ${how}${withRules}${withFiles}`;
}

function describeRules({ caseSensitive, spaceSensitive, absolute, relative }: TokenRules, byTokens: boolean): string {
  const isSame = absolute === relative;
  const rules: string[] = [];
  if (byTokens && !caseSensitive) rules.push("in any letter case");
  if (spaceSensitive) rules.push("spaces count");
  if (absolute !== undefined) rules.push(isSame ? `tolerance ${absolute}` : `absolute tolerance ${absolute}`);
  if (relative !== undefined && !isSame) rules.push(`relative tolerance ${relative}`);
  return rules.map((rule) => `, ${rule}`).join("");
}

function figure(value: number | undefined, decimals: number): string {
  return value === undefined ? "?" : value.toFixed(decimals);
}
