import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ECHO, folderWith, judged, linesOf, pair, run, triekit } from "../../kit.ts";

/** In one place, so that it is built once. */
const echo = join(folderWith({ "echo.js": ECHO }), "echo.js");

async function verdicts(files, ...flags) {
  const { cases } = await judged([".", echo, ...flags], { cwd: folderWith(files) });
  return cases.map(({ name, verdict }) => `${name} ${verdict}`);
}

test("an online-judge-tools folder is compared by lines", async () => {
  const files = { "test/b.in": "a", "test/b.out": "A", ...pair("test/a", "1 2", "1\n2") };
  expect(await verdicts(files, "--jobs", "2")).toEqual(["test/a PE", "test/b WA"]);
});

test("a saved case does not hide a plain folder's cases", async () => {
  expect(await verdicts({ ...pair("test/a", "1"), ...pair("data/secret/stress-1", "1") })).toEqual([
    "test/a AC",
    "secret/stress-1 AC",
  ]);
});

test("flags come from problem.yaml, the nearest group, or the case", async () => {
  const files = {
    "problem.yaml": "\ufeffname: { en: N }\r\nvalidator_flags: case_sensitive\r\nunknown: [1]\r\n",
    "data/secret/test_group.yaml": "output_validator_args: [float_tolerance, 0.5]",
    "data/secret/g/testdata.yaml": "output_validator_flags: float_tolerance 0.1",
    "data/secret/g/2.yaml": "output_validator_args: [float_tolerance, 1]",
    ...pair("data/sample/1", "a", "A"),
    ...pair("data/invalid_input/1", "a", "b"),
    ...Object.assign({}, ...["f/1", "g/1", "g/2"].map((name) => pair(`data/secret/${name}`, "1.4", "1"))),
  };
  expect(await verdicts(files)).toEqual(["sample/1 WA", "secret/f/1 AC", "secret/g/1 WA", "secret/g/2 AC"]);
});

const exitingWith = (...codes) => Object.assign({}, ...codes.map((code) => pair(`data/secret/${code}`, `${code}`, "")));
const ICPC =
  'const fs = require("fs"); fs.writeFileSync(process.argv[4] + "judgemessage.txt", "!"); process.exit(+fs.readFileSync(0));';

test.each([
  { "problem.yaml": "validation: custom", "output_validators/v/check.js": ICPC },
  { "problem.yaml": "problem_format_version: 2025-09", "output_validator/check.js": ICPC },
])("an ICPC checker decides by its exit code", async (files) => {
  expect(await verdicts({ ...files, ...exitingWith(0, 42, 43) })).toEqual([
    "secret/0 JE",
    "secret/42 AC",
    "secret/43 WA",
  ]);
});

test("so does a testlib checker", async () => {
  const files = {
    "problem.yaml": "checker: c.js",
    "c.js": 'process.exit(+require("fs").readFileSync(process.argv[3]));',
  };
  expect(await verdicts({ ...files, ...exitingWith(0, 1, 2, 3) })).toEqual([
    "secret/0 AC",
    "secret/1 WA",
    "secret/2 PE",
    "secret/3 JE",
  ]);
});

test("a time limit comes from a legacy file, and a default is stated", async () => {
  const cwd = folderWith({ "solution.js": ECHO, "domjudge-problem.ini": "timelimit='7'", ...pair("1", "a") });
  expect((await triekit(["judge", "."], { cwd })).stdout).toContain("7 s, 2048 MiB (default)");
});

test.each([
  [{ "problem.yaml": "limits: [" }, /problem\.yaml: .*line 1/],
  [{ "problem.yaml": "limits: { memory: lots }" }, /problem\.yaml: limits\.memory: expected number, found "lots"/],
  [{ "problem.yaml": "compare: line" }, /problem\.yaml: compare: /],
  [{ "problem.yaml": "type: interactive" }, /interactive/],
  [{ "problem.yaml": "validation: custom interactive" }, /interactive/],
  [{ "problem.yaml": "validation: custom" }, /has no checker/],
  [{ "2.in": "" }, /2\.in has no answer/],
  [{ "solution.cpp": "int main() {}" }, /expected one solution file/],
  [{ "a.hs": "" }, /a\.hs is in an unknown language/, "a.hs"],
  [{ "problem.yaml": "files: { input: ../up }" }, /files\.input: expected a file's name/],
  [{ "config.yaml": "checker_type: lemon" }, /config\.yaml: .*checker_type: lemon/],
  [{}, /--command does not start/, "--command", "no-such-program"],
  [{}, /--junit would overwrite solution\.js/, "--junit", "solution.js"],
  [{ "empty/readme": "" }, /no cases/, "--data", "empty"],
  [{}, /above 0/, "--time-limit", "0"],
])("%j is refused in one line: %s", async (files, message, ...args) => {
  const cwd = folderWith({ "solution.js": ECHO, ...pair("1", "a"), ...files });
  const { exitCode, stderr } = await triekit(["judge", ".", ...args], { cwd });
  expect({ exitCode, lines: linesOf(stderr) }).toEqual({ exitCode: 2, lines: [expect.stringMatching(message)] });
});

test("a submission must get its folder's verdict", async () => {
  const cwd = folderWith({
    ...pair("1", "a"),
    "submissions/wrong_answer/right.js": ECHO,
    "submissions/wrong_answer/spaced.js": `console.log(); ${ECHO}`,
  });
  const { stdout, exitCode } = await triekit(["judge", ".", "--json"], { cwd });
  expect(JSON.parse(stdout).runs).toMatchObject([
    { verdict: "AC", expected: "WA", asExpected: false },
    { verdict: "PE", expected: "WA", asExpected: true },
  ]);
  expect(exitCode).toBe(1);
});

test("a failure is shown as plain text, with a command that reproduces it, and as JUnit", async () => {
  const cwd = folderWith({
    "it's.js": `${ECHO} console.error("debug");`,
    ...pair("&1'", "x\na\t\x1b[2J\n", "x\na&b\n"),
    ...pair("2", "b"),
  });
  const { stdout } = await triekit(["judge", ".", "it's.js", "--junit", "out/report.xml"], { cwd });
  expect(stdout).toMatch(
    /line 2\n +expected +"a&b"\n +actual +"a\\t\\x1b\[2J"\n +input\n +x\n.*\n +standard error\n +debug\n/,
  );
  expect(stdout).not.toContain("\x1b");
  const again = await run(stdout.match(/reproduce: (.*)/)[1], [], { cwd, shell: true });
  expect(again).toMatchObject({ exitCode: 1, stdout: expect.stringContaining("WA: 0 of 1 cases passed") });
  const xml = readFileSync(join(cwd, "out/report.xml"), "utf8");
  expect(xml).toMatch(/tests="2" failures="1"[\s\S]*name="&#38;1'".*<failure message="WA">[\s\S]*a&#38;b/);
});

test("--data keeps the flags of the folders above it", async () => {
  const files = {
    "problem.yaml": "",
    "data/testdata.yaml": "output_validator_flags: case_sensitive",
    ...pair("data/secret/1", "a", "A"),
  };
  expect(await verdicts(files, "--data", "data/secret")).toEqual(["1 WA"]);
});

test("a Polygon package is judged by its problem.xml", async () => {
  const cwd = folderWith({
    "problem.xml": `<problem><judging input-file="a.txt" output-file="b.txt"><testset name="tests">
      <time-limit>7000</time-limit><memory-limit>268435456</memory-limit><test-count>2</test-count></testset></judging>
      <assets><checker><source path="files/c.js"/></checker>
      <solutions><solution tag="wrong-answer"><source path="solutions/s.js"/></solution></solutions></assets></problem>`,
    "files/c.js": 'process.exit(+require("fs").readFileSync(process.argv[3]));',
    "solutions/s.js": 'require("fs").copyFileSync("a.txt", "b.txt");',
    ...{ "tests/01": "0", "tests/01.a": "", "tests/02": "1", "tests/02.a": "", "statements/example.01": "" },
  });
  expect(await judged(["."], { cwd })).toMatchObject({
    asExpected: true,
    limits: { seconds: 7, memoryMiB: 256 },
    cases: [
      { name: "tests/01", verdict: "AC" },
      { name: "tests/02", verdict: "WA" },
    ],
  });
});

test("Hydro's strict checker forgives only CRLF and a missing line break at the end", async () => {
  const files = {
    "testdata/config.yaml": "checker_type: strict",
    ...pair("testdata/1", "a\nb\n", "a\r\nb"),
    ...pair("testdata/2", "a\r\nb", "a\nb\n"),
    ...pair("testdata/3", "a \n", "a\n"),
    ...pair("testdata/4", "a\n\n", "a\n"),
    ...pair("testdata/5", "\n", ""),
  };
  expect(await verdicts(files)).toEqual(["1 AC", "2 AC", "3 WA", "4 WA", "5 WA"].map((one) => `testdata/${one}`));
  expect(await verdicts({ ...files, "problem.yaml": "compare: exact" }, "--case", "testdata/1")).toEqual([
    "testdata/1 WA",
  ]);
});

test("the cases of a Hydro export are in testdata/, and its attachments are not cases", async () => {
  const cwd = folderWith({
    "problem.yaml": "title: Echo",
    "additional_file/alone.in": "1",
    ...pair("additional_file/big", "1", "2"),
    ...pair("stray", "1", "2"),
    ...pair("testdata/1", "1"),
  });
  const { cases, stderr } = await judged([".", echo], { cwd });
  expect(cases).toMatchObject([{ name: "testdata/1", verdict: "AC" }]);
  expect(linesOf(stderr)).toEqual([expect.stringMatching(/not judged.*: stray\.in$/)]);
});

test("a package inside the judged folder is named, because its settings are not used", async () => {
  const cwd = folderWith({ "inner/problem.yaml": "", ...pair("inner/data/secret/1", "1") });
  expect((await judged([".", echo], { cwd })).stderr).toContain("the checker of inner are not used");
});

test.each([
  ["p", "- { id: p, time_limit: 5 }", 1],
  ["problems/p", "- { id: p, time_limit: 5 }", 1],
  ["p", "- { id: p, label: A }", 0],
])("for %s, a contest's problems.yaml with %j is named in %i lines", async (folder, list, count) => {
  const cwd = folderWith({ "problems.yaml": list, [`${folder}/problem.yaml`]: "", ...pair(`${folder}/1`, "1") });
  const { stderr } = await judged([`./${folder}`, echo], { cwd });
  expect(linesOf(stderr)).toEqual(Array(count).fill(expect.stringContaining("problems.yaml is not used")));
});

test("verify fails if every submission is skipped", async () => {
  const cwd = folderWith({
    "problem.yaml": "problem_format_version: 2025-09",
    "submissions/submissions.yaml": "accepted/a.js: { language: javascript }",
    "submissions/accepted/a.js": ECHO,
    ...pair("data/secret/1", "1"),
  });
  expect(await triekit(["verify"], { cwd })).toMatchObject({
    exitCode: 2,
    stdout: expect.stringContaining("no solution was judged, 1 skipped"),
    stderr: expect.stringContaining('does not read "language"'),
  });
});

test("with files, the solution reads and writes them, and none of the user's is overwritten", async () => {
  const cwd = folderWith({
    "problem.yaml": "files: { input: s.in, output: s.out }",
    "copy.js": 'require("fs").copyFileSync("s.in", "s.out");',
    "print.js": "console.log(7);",
    "s.out": "mine",
    ...pair("data/sample/1", "7"),
  });
  expect((await judged([".", "--command", "node copy.js"], { cwd })).verdict).toBe("AC");
  expect(readFileSync(join(cwd, "s.out"), "utf8")).toBe("mine");
  expect((await judged([".", "print.js"], { cwd })).cases).toMatchObject([
    { verdict: "WA", message: "it did not write the file s.out" },
  ]);
});

test("with --jobs, --bail reports the cases up to the first failure, in their order", async () => {
  const files = Object.assign({}, ...[1, 2, 3, 4, 5, 6].map((name) => pair(name, "a", name % 3 === 0 ? "b" : "a")));
  expect(await verdicts(files, "--jobs", "2", "--bail")).toEqual(["1 AC", "2 AC", "3 WA"]);
});

test("a source directly in submissions/ is named", async () => {
  const cwd = folderWith({
    "submissions/a.js": ECHO,
    "submissions/accepted/b.js": ECHO,
    ...pair("data/secret/1", "1"),
  });
  const { stderr, exitCode } = await triekit(["judge", "."], { cwd });
  expect({ stderr, exitCode }).toEqual({ stderr: expect.stringMatching(/not judged.*submissions.a\.js/), exitCode: 0 });
});
