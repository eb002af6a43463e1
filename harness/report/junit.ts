import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { isUnchecked } from "../judge/result.ts";
import type { SubmissionResult } from "../judge/submission.ts";
import { expectedVerdict } from "../problem/programs/expectations.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { isFile, isFolder } from "../system/files.ts";
import { escapeLines } from "../system/terminal.ts";
import { readStart } from "../system/text.ts";
import { showFailure } from "./failure.ts";
import { describeUnmet } from "./judge.ts";

export interface JunitSuite {
  title: string;
  tests: Test[];
}

interface Test {
  name: string;
  seconds?: number;
  outcome?: { tag: "failure" | "error" | "skipped"; message: string; text?: string };
}

/** This check runs before judging, so that the slip `judge hdu1251 --junit mine.cpp` cannot destroy a solution. */
export function checkJunitTarget(file?: string): void {
  if (file === undefined) return;
  const emptyOrJunit = /^\s*($|(<\?xml.*?>\s*)?<testsuite)/;
  const isOtherFile = isFile(file) && !emptyOrJunit.test(readStart(file, 1000));
  if (isFolder(file) || isOtherFile)
    throw new UsageError(`--junit would overwrite ${file}, which is not a JUnit report`);
  mkdirSync(dirname(file), { recursive: true });
}

export function junitSuite(context: Context, run: SubmissionResult): JunitSuite {
  return { title: `${run.problem.id} ${run.submission.name}`, tests: testsOf(context, run) };
}

export function writeJunit(file: string, suites: JunitSuite[]): void {
  const body = suites.map(suiteAsXml).join("");
  writeFileSync(file, `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n${body}</testsuites>\n`);
}

/** Each case is one test. But a submission that must fail is a single test, which passes if the submission fails. */
function testsOf(context: Context, run: SubmissionResult): Test[] {
  const { submission, cases, verdict, isAsExpected, unmet, compilerOutput, solution } = run;
  const expected = expectedVerdict(submission);
  if (expected !== "AC" || verdict === "CE") {
    const text = compilerOutput ?? (unmet && describeUnmet(unmet));
    const outcome = { tag: "failure", message: `${verdict}, expected ${expected}`, text } as const;
    return [{ name: `is ${expected}`, outcome: isAsExpected ? undefined : outcome }];
  }
  return cases.map((result) => {
    const test = { name: result.testCase.name, seconds: result.run.wallMs / 1000 };
    if (isUnchecked(result)) return { ...test, outcome: { tag: "skipped", message: "not checked: it has no answer" } };
    if (result.verdict === "AC") return test;
    const text = showFailure(context, result, solution).join("\n");
    return { ...test, outcome: { tag: result.verdict === "JE" ? "error" : "failure", message: result.verdict, text } };
  });
}

function suiteAsXml({ title, tests }: JunitSuite): string {
  const count = (tag: string): number => tests.filter(({ outcome }) => outcome?.tag === tag).length;
  const counts = `tests="${tests.length}" failures="${count("failure")}" errors="${count("error")}" skipped="${count("skipped")}"`;
  const lines = tests.map(({ name, seconds = 0, outcome }) => {
    const body = outcome
      ? `<${outcome.tag} message="${xml(outcome.message)}">${xml(outcome.text ?? "")}</${outcome.tag}>`
      : "";
    return `    <testcase classname="${xml(title)}" name="${xml(name)}" time="${seconds.toFixed(3)}">${body}</testcase>\n`;
  });
  return `  <testsuite name="${xml(title)}" ${counts}>\n${lines.join("")}  </testsuite>\n`;
}

/** `escapeLines` also removes every character that XML forbids. */
function xml(text: string): string {
  return escapeLines(text)
    .join("\n")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
