import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Run } from "../judge/solution.ts";
import { UsageError } from "../system/errors.ts";
import { isFile, isFolder } from "../system/files.ts";
import { readStart } from "../system/text.ts";
import { explainFailure } from "./failure.ts";
import type { Skip } from "./json.ts";
import { visibleLines } from "./terminal.ts";

interface Test {
  name: string;
  seconds?: number;
  outcome?: { tag: "failure" | "error" | "skipped"; message: string; text?: string };
}

/** Called before judging: `judge hdu1251 --junit mine.cpp` must not cost anyone their solution. */
export function checkJunitTarget(file: string): void {
  if (isFolder(file) || (isFile(file) && !/^\s*$|<testsuite/.test(readStart(file, 1000)))) {
    throw new UsageError(`--junit would overwrite ${file}, which is not a JUnit report`);
  }
  mkdirSync(dirname(file), { recursive: true });
}

export function writeJunit(file: string, runs: Run[], skipped: Skip[]): void {
  const suites = [
    ...runs.map((run) => suite(`${run.problem.id} ${run.submission.name}`, testsOf(run))),
    ...skipped.map(({ problem, solution, reason }) =>
      suite(`${problem} ${solution ?? ""}`.trim(), [
        { name: "judge", outcome: { tag: solution === null ? "error" : "skipped", message: reason } },
      ]),
    ),
  ];
  writeFileSync(file, `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n${suites.join("")}</testsuites>\n`);
}

/** A test a case. A submission that must fail is one test, which passes if it does. */
function testsOf({ submission, cases, verdict, surprise, compilerOutput, contestant }: Run): Test[] {
  const [expected] = submission.expected;
  if (expected !== "AC" || verdict === "CE") {
    const outcome = {
      tag: "failure",
      message: `${verdict}, expected ${expected}`,
      text: compilerOutput ?? surprise,
    } as const;
    return [{ name: `is ${expected}`, outcome: surprise ? outcome : undefined }];
  }
  return cases.map((result) => ({
    name: result.testCase.name,
    seconds: result.wallMs / 1000,
    outcome:
      result.verdict === "AC"
        ? undefined
        : {
            tag: result.verdict === "JE" ? "error" : "failure",
            message: result.verdict,
            text: explainFailure(result, contestant).join("\n"),
          },
  }));
}

function suite(title: string, tests: Test[]): string {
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

/** The characters that XML forbids are all among the invisible ones. */
function xml(text: string): string {
  return visibleLines(text)
    .join("\n")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
