import type { CaseResult, Contestant } from "../judge/case.ts";
import type { PreparedProblem, Progress, Run } from "../judge/solution.ts";
import type { Submission } from "../problem/submissions.ts";
import type { Verdict } from "../problem/verdict.ts";
import { block, explainFailure, indent } from "./failure.ts";
import { paint, print, visible } from "./terminal.ts";

const COMPILER_LINES = 40;

/** The report for a person: a line a case as it ends, why a run failed, and a summary. */
export class TextReport implements Progress {
  private contestant?: Contestant;
  private nameWidth = 0;
  private listsCases = true;

  /** `reproduce` gives the command that runs one case again. */
  constructor(private readonly reproduce: (run: Run, caseName: string) => string) {}

  runStarted({ problem, cases }: PreparedProblem, { name, expected }: Submission, contestant?: Contestant): void {
    this.contestant = contestant;
    this.nameWidth = cases.reduce((width, { name }) => Math.max(width, name.length), 0);
    // A submission that is meant to fail would bury the runs that matter.
    this.listsCases = expected[0] === "AC";
    const terms = contestant && this.listsCases ? `  ${paint("dim", describeTerms(contestant))}` : "";
    print(paint("bold", visible(`${problem.id} ${name}`)) + terms);
  }

  caseEnded({ verdict, testCase, cpuMs, wallMs, memoryKiB }: CaseResult): void {
    if (!this.listsCases || !this.contestant) return;
    const { limits, idleKiB } = this.contestant;
    const time = `${figure(cpuMs, 0).padStart(5)} / ${Math.round(1000 * limits.seconds)} ms`;
    const charged = memoryKiB && Math.max(0, memoryKiB - (idleKiB ?? 0)) / 1024;
    const memory = `${figure(charged, 1).padStart(6)} / ${limits.memoryMiB} MiB`;
    const peak = idleKiB && memoryKiB ? `, peak ${figure(memoryKiB / 1024, 1)} MiB` : "";
    const rest = paint("dim", `wall ${figure(wallMs, 0)} ms${peak}`);
    print(`  ${paintVerdict(verdict)} ${visible(testCase.name).padEnd(this.nameWidth)} ${time} ${memory}  ${rest}`);
  }

  runEnded(run: Run): void {
    const { cases, verdict, asExpected, submission, compilerOutput } = run;
    const failed = cases.filter((result) => result.verdict !== "AC");
    if (compilerOutput !== undefined) print(indent(block("compiler", compilerOutput, COMPILER_LINES)).join("\n"));
    // The first failure of each kind: further ones mostly repeat it.
    for (const result of asExpected ? [] : failed) {
      if (failed.find(({ verdict }) => verdict === result.verdict) !== result) continue;
      const { name } = result.testCase;
      const lines = [...explainFailure(result), `reproduce: ${visible(this.reproduce(run, name))}`];
      print(`\n  ${paint("red", result.verdict)} on ${visible(name)}\n${indent(indent(lines)).join("\n")}\n`);
    }
    const tally =
      verdict === "CE" ? "it does not build" : `${cases.length - failed.length} of ${cases.length} cases passed`;
    const [expected] = submission.expected;
    const remark = expected === "AC" ? "" : asExpected ? ", as expected" : `, but expected ${expected}`;
    print(`  ${paint(asExpected ? "green" : "red", verdict)}: ${tally}${remark}`);
  }

  summarise(runs: Run[], skipped: number): void {
    if (runs.length + skipped < 2) return;
    const surprises = runs.filter(({ asExpected }) => !asExpected);
    print(
      `\n${runs.length - surprises.length} of ${runs.length} runs as expected${skipped ? `, ${skipped} skipped` : ""}`,
    );
    for (const { verdict, problem, submission } of surprises) {
      print(`  ${paint("red", verdict.padEnd(3))} ${visible(`${problem.id} ${submission.name}`)}`);
    }
  }
}

function describeTerms({ limits, idleKiB }: Contestant): string {
  const mark = (key: (typeof limits.defaults)[number]): string => (limits.defaults.includes(key) ? " (default)" : "");
  const runtime = idleKiB ? ` above an idle runtime's ${figure(idleKiB / 1024, 1)}` : "";
  return (
    `${limits.seconds} s${mark("seconds")}, ${limits.memoryMiB} MiB${mark("memoryMiB")}${runtime}, ` +
    `output ${limits.outputMiB} MiB${mark("outputMiB")}`
  );
}

function paintVerdict(verdict: Verdict): string {
  return paint(verdict === "AC" ? "green" : verdict === "PE" ? "yellow" : "red", verdict.padEnd(3));
}

function figure(value: number | undefined, decimals: number): string {
  return value === undefined ? "?" : value.toFixed(decimals);
}
