import { type CaseResult, type Contestant, DEBUG_ROOM } from "../judge/case.ts";
import { compilerClues } from "../judge/clues.ts";
import { firstFailures, type Progress, type Run, type Terms } from "../judge/solution.ts";
import type { TokenRules } from "../problem/comparison.ts";
import type { Submission } from "../problem/submissions.ts";
import type { Verdict } from "../problem/verdict.ts";
import { nameWithin } from "../system/files.ts";
import { block, indent } from "./blocks.ts";
import { explainFailure, showStreams } from "./failure.ts";
import { hintsFor } from "./hints.ts";
import { paint, print, visible } from "./terminal.ts";

const COMPILER_LINES = 18;

/** The report for a person: a line a case as it ends, why a run failed, and a summary. */
export class TextReport implements Progress {
  private contestant?: Contestant;
  private nameWidth = 0;
  private listsCases = true;
  private isVerbose = false;

  /** `reproduce` gives the command that runs one case again. */
  constructor(private readonly reproduce: (run: Run, caseName: string) => string) {}

  runStarted(terms: Terms, { name, expected }: Submission, contestant?: Contestant): void {
    this.contestant = contestant;
    this.nameWidth = terms.cases.reduce((width, { name }) => Math.max(width, name.length), 0);
    this.isVerbose = terms.verbose === true;
    // A submission that is meant to fail would bury the runs that matter.
    this.listsCases = expected[0] === "AC" || this.isVerbose;
    const described = contestant
      ? [...(this.listsCases ? [describeLimits(contestant)] : []), describeJudging(terms)]
      : [];
    print(
      `${paint("bold", visible(`${terms.referee.problem.id} ${name}`))}  ${paint("dim", visible(described.join("; ")))}`.trimEnd(),
    );
  }

  caseEnded(result: CaseResult): void {
    if (!this.listsCases || !this.contestant) return;
    const { verdict, testCase, cpuMs, wallMs, memoryKiB, wasStopped } = result;
    const { limits, idleKiB, budget, program } = this.contestant;
    // What a run had used when we ended it says nothing of what it needs.
    const time = `${(wasStopped ? "stopped" : figure(cpuMs, 0)).padStart(7)} / ${Math.round(budget.cpuMs)} ms`;
    const charged = memoryKiB && Math.max(0, memoryKiB - (idleKiB ?? 0)) / 1024;
    const memory = `${figure(charged, 1).padStart(6)}${program.isDebug ? "" : ` / ${limits.memoryMiB}`} MiB`;
    print(
      `  ${paintVerdict(verdict)} ${visible(testCase.name).padEnd(this.nameWidth)} ${time} ${memory}  ${paint("dim", `wall ${figure(wallMs, 0)} ms`)}`,
    );
    if (this.isVerbose) print(indent(indent(indent(showStreams(result)))).join("\n"));
  }

  runEnded(run: Run): void {
    const { cases, verdict, surprise, submission, compilerOutput, contestant, notRun } = run;
    if (compilerOutput !== undefined) {
      const hints = hintsFor(compilerClues(compilerOutput)).map((hint) => `hint: ${hint}`);
      print(
        indent([
          ...hints,
          ...block("compiler", compilerOutput.replaceAll("\t", "    "), { first: COMPILER_LINES, width: 400 }),
        ]).join("\n"),
      );
    }
    for (const [index, result] of (surprise ? firstFailures(cases) : []).entries()) {
      const { name } = result.testCase;
      const lines = [
        ...explainFailure(result, index === 0 ? contestant : undefined),
        `reproduce: ${visible(this.reproduce(run, name))}`,
      ];
      print(`\n  ${paint("red", result.verdict)} on ${visible(name)}\n${indent(indent(lines)).join("\n")}\n`);
    }
    const passed = cases.filter((result) => result.verdict === "AC").length;
    const tally =
      verdict === "CE"
        ? "it does not build"
        : `${passed} of ${cases.length} cases passed${notRun > 0 ? `, ${notRun} not run` : ""}`;
    const remark =
      submission.expected[0] === "AC" || verdict === "CE"
        ? ""
        : surprise
          ? `, but ${visible(surprise)}`
          : ", as expected";
    print(`  ${paint(surprise ? "red" : "green", verdict)}: ${tally}${remark}`);
  }

  summarise(runs: Run[], skipped: number): void {
    if (runs.length + skipped < 2) return;
    const surprises = runs.filter(({ surprise }) => surprise);
    print(
      `\n${runs.length - surprises.length} of ${runs.length} runs as expected${skipped ? `, ${skipped} skipped` : ""}`,
    );
    for (const { verdict, problem, submission } of surprises) {
      print(`  ${paint("red", verdict.padEnd(3))} ${visible(`${problem.id} ${submission.name}`)}`);
    }
  }
}

export const DEBUG_TERMS = `debug build: memory is not judged, and time only loosely (${DEBUG_ROOM.time} times the limit)`;

function describeLimits({ limits, idleKiB, program }: Contestant): string {
  if (program.isDebug) return DEBUG_TERMS;
  const mark = (key: (typeof limits.defaults)[number]): string => (limits.defaults.includes(key) ? " (default)" : "");
  const runtime = idleKiB ? ` above an idle runtime's ${figure(idleKiB / 1024, 1)}` : "";
  return `${limits.seconds} s${mark("seconds")}, ${limits.memoryMiB} MiB${mark("memoryMiB")}${runtime}, output ${limits.outputMiB} MiB${mark("outputMiB")}`;
}

/** How outputs are told right from wrong. */
function describeJudging({ referee: { problem, checkers, interactor }, cases }: Terms): string {
  const { input, output } = problem.settings.files ?? {};
  const files = input || output ? `, with the files ${[input, output].filter(Boolean).join(" and ")}` : "";
  const names = (programs: { source: string }[]): string =>
    programs.map(({ source }) => nameWithin(problem.folder, source)).join(" and ");
  if (interactor) return `interactive, with ${names([interactor, ...checkers])}`;
  if (checkers.length > 0) return `checked by ${names(checkers)}${files}`;
  const [first, ...others] = new Set(
    cases.map(({ rules = {} }) => describeRules(rules, problem.comparison === "tokens")),
  );
  return `compared ${problem.comparison === "exact" ? "exactly" : `by ${problem.comparison}`}${others.length > 0 ? ", with flags that differ by case" : first}${files}`;
}

function describeRules({ caseSensitive, spaceSensitive, absolute, relative }: TokenRules, byTokens: boolean): string {
  const tolerances =
    absolute === relative
      ? [absolute !== undefined && `tolerance ${absolute}`]
      : [
          absolute !== undefined && `absolute tolerance ${absolute}`,
          relative !== undefined && `relative tolerance ${relative}`,
        ];
  return [byTokens && !caseSensitive && "in any letter case", spaceSensitive && "spaces count", ...tolerances]
    .map((rule) => (rule ? `, ${rule}` : ""))
    .join("");
}

function paintVerdict(verdict: Verdict): string {
  return paint(verdict === "AC" ? "green" : verdict === "PE" ? "yellow" : "red", verdict.padEnd(3));
}

function figure(value: number | undefined, decimals: number): string {
  return value === undefined ? "?" : value.toFixed(decimals);
}
