import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { applyLimits } from "../../../harness/problem/limits.ts";
import { loadProblem } from "../../../harness/problem/load.ts";
import { findUnmetExpectation } from "../../../harness/problem/programs/expectations.ts";
import { reportUnusedFiles } from "../../../harness/problem/settings/unused.ts";
import { relativeName } from "../../../harness/system/files.ts";
import { folderWith, isWindows, pair, testContext } from "../../kit.ts";

async function opened(files) {
  const context = testContext();
  const problem = await loadProblem(context, { id: "p", folder: folderWith(files) });
  const cases = await problem.storedCases();
  reportUnusedFiles(context, problem, cases);
  return { problem, cases, warnings: [...context.warnings] };
}

test.each([
  ["1.in", "1.out", "1"],
  ["2.in.txt", "2.ans", "2"],
  ["tests/01", "tests/01.a", "tests/01"],
  ["in/a.in", "out/a.out", "a"],
  ["in/fan-out.txt", "out/fan-out.txt", "fan-out"],
  ["input1.txt", "output1.txt", "input1"],
  ["in1.txt", "ans1.txt", "in1"],
  ["input/input00.txt", "output/output00.txt", "input00"],
  ["I.1", "O.1", "I.1"],
  ["t.in.1", "t.out.1", "t.in.1"],
  ["testdata/样例 1.IN", "testdata/样例 1.OUT", "testdata/样例 1"],
])("%s goes with %s", async (input, answer, name) => {
  const { problem, cases, warnings } = await opened({ [input]: "1", [answer]: "2", "__MACOSX/1.in": "", "a.cpp": "" });
  expect(cases).toMatchObject([
    { name, inputFile: join(problem.folder, input), answerFile: join(problem.folder, answer) },
  ]);
  expect(warnings).toEqual([]);
});

test("test/ beside data/ is judged", async () => {
  expect(
    (await opened({ ...pair("data/sample/1", "1"), ...pair("test/a", "1") })).cases.map(({ name }) => name),
  ).toEqual(["test/a", "sample/1"]);
});

test.each([
  [{ "data/sample/2.ans": "" }, /with no input: .*2\.ans/],
  [{ "data/secret/input3.txt": "" }, /with no answer: .*input3\.txt/],
  [{ "data/sample/2.interaction": "" }, /only a transcript: .*2\.interaction/],
  [pair("data/more/1", "1"), /not judged.*more.1\.in/],
  [{ "tests.zip": "" }, /not judged.*tests\.zip/],
  [{ "problem.conf": "time_limit 1" }, /problem\.conf is not used/],
  [{ "spj.cpp": "" }, /not used.*spj\.cpp/],
  [{ "output_validators/v.py": "" }, /output_validators is not used/],
  [
    { "problem.yaml": "time_limit: 1\nlimits: { pyhton: {}, java: { time: 1 }, code: 1 }" },
    /not used: time_limit, limits.java.time, limits.pyhton$/,
  ],
  [{ "problem.yaml": "validator_flags: float_tolerance 1e6" }, /1e6 accepts almost any number/],
  [{ "config.yaml": "time: 1s\ntime_limit_rate: {}" }, /config\.yaml: not used: time_limit_rate/],
])("%j is named", async (files, warning) => {
  expect((await opened({ ...pair("data/sample/1", "1"), ...files })).warnings).toEqual([
    expect.stringMatching(warning),
  ]);
});

test("Hydro's config.yaml gives limits, files and a checker", async () => {
  const { problem } = await opened({
    "testdata/config.yaml": "time: 500ms\nmemory: 1g\nfilename: a\nchecker_type: testlib\nchecker: chk.cc",
  });
  expect(applyLimits(problem.limits)).toMatchObject({ seconds: 0.5, memoryMiB: 1024 });
  expect(problem.files).toEqual({ input: "a.in", output: "a.out" });
  expect(problem.checkers.map(({ source }) => relativeName(problem.folder, source))).toEqual(["testdata/chk.cc"]);
});

test("any language has limits of its own", async () => {
  const { problem } = await opened({ "problem.yaml": "limits: { time_limit: 1, memory: 9, go: { time_limit: 7 } }" });
  expect([applyLimits(problem.limits, "go"), applyLimits(problem.limits, "c")]).toMatchObject([
    { seconds: 7, memoryMiB: 9 },
    { seconds: 1 },
  ]);
});

const CURRENT = "problem_format_version: 2025-09";

test.each([
  ["", "wrong_answer", "WA RE", false],
  ["", "wrong_answer", "AC WA", true],
  ["", "time_limit_exceeded", "WA TLE", true],
  ["", "time_limit_exceeded", "TLE RE", false],
  ["", "run_time_error", "WA MLE", true],
  [CURRENT, "time_limit_exceeded", "WA TLE", false],
  [CURRENT, "run_time_error", "RE TLE", false],
  [CURRENT, "brute_force", "AC TLE", true],
  ["compare: lines", "wrong_answer", "WA RE", true],
  [CURRENT, "wrong_answer", "WA TLE", true, "wrong_answer: { permitted: [AC, WA, TLE] }"],
  [CURRENT, "partial", "AC TLE", true, "partial/*: { sample: { permitted: [AC] }, secret: { required: [TLE] } }"],
  [CURRENT, "partial", "TLE TLE", false, "partial/*: { sample: { permitted: [AC] }, secret: { required: [TLE] } }"],
])("with %j, %s/ and %s: %s", async (settings, group, verdicts, isAsExpected, rules = "") => {
  const { problem } = await opened({
    "problem.yaml": settings,
    [`submissions/${group}/a.js`]: "",
    "submissions/submissions.yaml": rules,
  });
  const results = verdicts.split(" ").map((verdict, index) => ({ name: ["sample/1", "secret/1"][index], verdict }));
  expect(findUnmetExpectation(problem.submissions()[0].expectations, results) === undefined).toBe(isAsExpected);
});

test("a demand in submissions.yaml that cannot be checked is refused", async () => {
  const { problem } = await opened({
    "problem.yaml": CURRENT,
    "submissions/accepted/a.js": "",
    "submissions/submissions.yaml": "accepted: { score: 5 }",
  });
  expect(problem.submissions()[0].skipReason).toContain('"score"');
});

test.each([
  ["title: T", {}, "lines"],
  ["title: T", pair("data/secret/stress-1", "1"), "lines"],
  ["compare: exact", {}, "exact"],
  ["validator_flags: case_sensitive", {}, "tokens"],
])("problem.yaml with %j is merged with Hydro's settings", async (settings, files, comparison) => {
  const { problem } = await opened({
    "problem.yaml": `${settings}\nlimits: { memory: 9 }`,
    "testdata/config.yaml": "time: 3s\nmemory: 1g",
    ...files,
  });
  expect([problem.comparison, applyLimits(problem.limits)]).toMatchObject([comparison, { seconds: 3, memoryMiB: 9 }]);
});

test("a group of cases can have the name of a package's folder", async () => {
  const { problem, cases } = await opened({
    ...pair("tests/gen/1", "1"),
    ...pair("tests/solutions/1", "1"),
    ...pair("gen/1", "1"),
  });
  expect(cases.map(({ name }) => name)).toEqual(["tests/gen/1", "tests/solutions/1"]);
  expect(problem.casesIn(join(problem.folder, "tests")).map(({ name }) => name)).toEqual(["gen/1", "solutions/1"]);
});

test.skipIf(isWindows)("links to folders are followed, unless they form a loop", async () => {
  const { problem } = await opened({ ...pair("tests/a/1", "1"), ...pair("more/2", "1") });
  for (const [link, target] of Object.entries({ x: ".", y: ".", up: "..", "a/back": "..", b: "../more" }))
    symlinkSync(target, join(problem.folder, "tests", link));
  expect((await problem.storedCases()).map(({ name }) => name)).toEqual(["tests/a/1", "tests/b/2"]);
});
