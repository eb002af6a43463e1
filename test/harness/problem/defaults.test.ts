// @module-tag slow
// The limits and the rules that apply when a problem's files leave them out.
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { ECHO, folderWith, has, judged, linesOf, pair, reportOf } from "../../kit.ts";

const echo = join(folderWith({ "echo.js": ECHO }), "echo.js");
const judge = (files, ...flags) => judged([".", echo, ...flags], { cwd: folderWith(files) });
const namesOf = async (files) => (await judge(files)).cases.map(({ name }) => name);

test("only a stated output limit can be below what the answer needs", async () => {
  const large = pair("1", "12345678\n".repeat(1e6));
  expect(await judge(large)).toMatchObject({ verdict: "AC", limits: { outputMiB: 18 } });
  expect((await judge({ ...large, "problem.yaml": "limits: { output: 8 }" })).verdict).toBe("OLE");
});

test("cases run in the order of their numbers, except in an ICPC package", async () => {
  const cases = { ...pair("data/secret/2", "1"), ...pair("data/secret/10", "1") };
  expect(await namesOf(cases)).toEqual(["secret/2", "secret/10"]);
  expect(await namesOf({ ...cases, "problem.yaml": "name: N" })).toEqual(["secret/10", "secret/2"]);
});

test("a missing time limit is derived from the accepted submissions, once", async () => {
  const cwd = folderWith({
    "problem.yaml": "problem_format_version: 2025-09\nlimits: { time_resolution: 37 }",
    ...pair("data/sample/1", "1"),
    "submissions/accepted/a.js": ECHO,
  });
  await setTimeout(30); // Nothing is cached for a file that has just changed.
  const [first, second] = [
    await reportOf(["judge", ".", echo], { cwd }),
    await reportOf(["judge", ".", echo], { cwd }),
  ];
  expect(second).toMatchObject({
    runs: [{ limits: { seconds: 37 } }],
    notices: expect.arrayContaining([
      expect.stringMatching(/37 s is derived: 2 times .* submissions\/accepted\/a\.js/),
    ]),
  });
  expect([first, second].map(({ stderr }) => stderr.includes("being timed"))).toEqual([true, false]);
});

test.each([
  ["2025-09", "wrong_answer", "", true],
  ["2025-09", "run_time_error", "", true],
  ["2025-09", "time_limit_exceeded", "", false],
  ["2025-09", "rejected", "", false],
  ["2025-09", "rejected", "use_for_time_limit: lower", true],
  ["2025-09", "rejected", "secret: { permitted: [WA] }", true],
  ["2025-09", "wrong_answer", "use_for_time_limit: false", false],
  ["2025-09", "wrong_answer", "secret: { use_for_time_limit: false }", false],
  ["legacy", "wrong_answer", "", false],
])("in the %s format, whether %s/ with {%s} sets the time limit: %s", async (version, group, rule, isTimed) => {
  const { stderr } = await judge({
    "problem.yaml": `problem_format_version: ${version}`,
    "submissions/submissions.yaml": `${group}/a.js: { ${rule} }`,
    [`submissions/${group}/a.js`]: group === "run_time_error" ? "process.exit(1);" : "console.log(0);",
    ...pair("data/secret/1", "1"),
  });
  expect(stderr.includes(`of submissions/${group}/a.js, rounded up`)).toBe(isTimed);
});

test("a submission that is missing from the derived time limit is named", async () => {
  const { stderr } = await judge({
    "problem.yaml": "problem_format_version: 2025-09",
    "submissions/submissions.yaml": "accepted/b.js: { language: javascript }",
    "submissions/accepted/a.js": ECHO,
    "submissions/accepted/b.js": ECHO,
    ...pair("data/secret/1", "1"),
  });
  expect(stderr).toContain("may be too low, since these cannot be timed: submissions/accepted/b.js");
});

test("a draft package's output_validators/ is used", async () => {
  const files = {
    "problem.yaml": "problem_format_version: 2023-07-draft",
    "output_validators/v.js": "process.exit(42);",
  };
  expect((await judge({ ...files, ...pair("data/sample/1", "1", "2") })).verdict).toBe("AC");
});

test.each([
  ["name: N", 1],
  ["name: N\nlicense: cc0", 0],
  ["compare: tokens", 0],
])("with %j, an AC that ignores letter case gets %i lines of advice", async (settings, count) => {
  const { verdict, stderr } = await judge({
    "problem.yaml": settings,
    ...pair("1", "yes", "YES"),
    ...pair("2", "no", "NO"),
  });
  expect([verdict, linesOf(stderr)]).toEqual(["AC", Array(count).fill(expect.stringContaining("compare: lines"))]);
});

test("Hydro's listed cases are judged under their own limits, together with saved cases", async () => {
  const files = {
    "testdata/config.yaml":
      "time: 9s\nsubtasks:\n- time: 1ms\n  cases:\n  - { input: a.dat, output: a.res, time: 9s }\n  - { input: b.dat, output: a.res }",
    ...{ "testdata/a.dat": "1", "testdata/b.dat": "1", "testdata/a.res": "1" },
    ...pair("testdata/unlisted", "1"),
    ...pair("data/secret/stress-1", "1"),
    "a.js": `for (const end = Date.now() + 200; Date.now() < end; ); ${ECHO}`,
  };
  expect(await judged([".", "a.js"], { cwd: folderWith(files) })).toMatchObject({
    limits: { memoryMiB: 256 },
    cases: [
      { name: "testdata/a", verdict: "AC" },
      // Without a compiler, Windows checks only the wall time.
      { name: "testdata/b", verdict: has("gcc") ? "TLE" : expect.any(String) },
      { name: "secret/stress-1", verdict: "AC" },
    ],
    stderr: expect.stringContaining("unlisted.in"),
  });
});

test("a Hydro export without config.yaml gets Hydro's defaults", async () => {
  expect(await judge({ "problem.yaml": "title: T", ...pair("testdata/1", "yes", "YES") })).toMatchObject({
    verdict: "WA",
    limits: { seconds: 1, memoryMiB: 256 },
  });
});

test("on Hydro, 1 point and 100 points are both a full score", async () => {
  const { cases } = await judge({
    "config.yaml": "time: 9s\nchecker_type: testlib\nchecker: c.js",
    "c.js": 'console.error("points", +require("fs").readFileSync(process.argv[2])); process.exit(7);',
    ...{ ...pair("1", "1"), ...pair("2", "100"), ...pair("3", "0.5") },
  });
  expect(cases.map(({ verdict }) => verdict)).toEqual(["AC", "AC", "WA"]);
});

test("Polygon's CRLF line ends do not reach the solution", async () => {
  const files = {
    "problem.xml": '<problem><judging><testset name="tests"><test-count>1</test-count></testset></judging></problem>',
    ...{ "tests/01": "a\r\nb\r\n", "tests/01.a": "a\r\nb\r\n" },
  };
  expect((await judge(files, "--verbose")).cases).toMatchObject([{ verdict: "AC", stdout: "a\nb\n" }]);
});

test.each([
  [
    { "config.yaml": "checker_type: testlib\nchecker: rcmp6" },
    /get checkers\/rcmp6\.cpp and testlib\.h from .* put them in this folder/,
  ],
  ...(has("g++")
    ? [
        [
          { "files/c.cpp": '#include "testlib.h"', "problem.yaml": "checker: files/c.cpp" },
          /needs testlib\.h: .* put it in files/,
        ],
      ]
    : []),
])("a missing part of testlib gets one line: %j", async (files, advice) => {
  const { exitCode, stderr } = await judge({ ...files, ...pair("1", "1") });
  expect([exitCode, linesOf(stderr)]).toEqual([2, [expect.stringMatching(advice)]]);
});
