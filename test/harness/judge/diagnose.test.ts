import { expect, test } from "vitest";
import { compilerHints } from "../../../harness/judge/diagnose/hints.ts";
import { outputHints } from "../../../harness/judge/diagnose/output-hints.ts";
import { folderWith, has, isWindows, judged, pair, triekit } from "../../kit.ts";
import { SLOW } from "../../tools.ts";

const LIMITS = { "problem.yaml": "compare: lines\nlimits: { time_limit: 20, memory: 64 }" };
const cases = (...inputs) =>
  Object.assign({}, ...inputs.map((input) => pair(`data/sample/${input}`, `${input}`, "3\n")));
const hasSanitizers = has("g++") && process.platform === "linux";

const FAULTS = `#include <cassert>
#include <cstdio>
#include <vector>
int dive(int n) { volatile int pad[9] = {n}; return dive(n + 1) * pad[0] + 1; }
int main() {
  int n; scanf("%d", &n); std::vector<int> a(2); a.reserve(9); new int; puts("3");
  if (n == 1) return *(int* volatile)0;
  if (n == 2) return a.at(5);
  assert(n != 3);
  if (n == 4) return dive(0);
  if (n == 5) a[2] = 1;
}`;

test.skipIf(!hasSanitizers)("a C++ crash is placed, and --debug finds what happens to pass", SLOW, async () => {
  const cwd = folderWith({ ...LIMITS, "a.cpp": FAULTS, ...cases(1, 2, 3, 4, 5, 6) });
  const judge = async (...flags) => (await judged([".", "a.cpp", ...flags], { cwd })).cases;
  const usual = await judge();
  expect(usual.map(({ verdict }) => verdict)).toEqual(["RE", "RE", "RE", "MLE", "AC", "AC"]);
  expect(usual[0]).toMatchObject({
    stdout: "3\n",
    diagnosis: { line: 7, cause: expect.stringContaining("null"), text: expect.stringContaining("n == 1") },
  });
  expect(usual[3].diagnosis).toMatchObject({ line: 4, cause: expect.stringContaining("stack overflow") });
  for (const [name, line, cause] of [
    [2, 8, /uncaught std::out_of_range/],
    [3, 9, /failed assert: n != 3/],
    [5, 11, /out-of-bounds index 2/],
  ])
    expect(await judge("--debug", "--case", `sample/${name}`)).toMatchObject([
      { verdict: "RE", diagnosis: { line, cause: expect.stringMatching(cause) } },
    ]);
  expect(await judge("--debug", "--case", "sample/6")).toMatchObject([{ verdict: "AC" }]);
});

test("a TypeScript crash names the user's file and line, and long standard error keeps both ends", async () => {
  const source =
    'import { Trie } from "triekit";\nfor (let i = 0; i < 3000; i++) console.error("line", i);\nconsole.log("so far");\nnew Trie().add(5 as never);';
  const { stdout } = await triekit(["judge", ".", "a b.ts"], { cwd: folderWith({ "a b.ts": source, ...cases(1) }) });
  expect(stdout).toMatch(/RE on sample\/1\n +a b\.ts:4: TypeError: expected a word, got the number 5\n +new Trie/);
  expect(stdout).toMatch(
    /printed before the crash\n +so far\n +standard error\n +line 0\n[\s\S]*\[cut\][\s\S]*a b\.ts:4/,
  );
});

test("--verbose shows the streams of a case that passed, and --bail stops at a failure", async () => {
  const cwd = folderWith({
    "solution.js": 'console.error("tr" + "ace"); console.log(2 + +require("fs").readFileSync(0));',
    ...cases(1, 2, 3),
  });
  const { stdout } = await triekit(["judge", "--verbose", "--bail"], { cwd });
  expect(stdout).toMatch(
    /compared by lines\n +AC +sample\/1.*\n +input\n +1\n +output\n +3\n +standard error\n +trace\n/,
  );
  expect(stdout).toContain("1 of 2 cases passed, 1 not run");
});

test.each([
  ["Yes 1", "YES 1", ["letterCase"]],
  ["Yes 1", "YES 2", []],
  ["0.3333333", "0.33333", ["precision"]],
  ["0.3333333", "0.34", []],
  ["1000000000000", "1000000000001", []],
  ["3000000000 5", "-1294967296 5", ["overflow"]],
  ["10000000000000000000", "-8446744073709551616", ["wideOverflow"]],
  ["-5", "4294967291", ["unsigned"]],
  ["-5", "18446744073709551611", ["unsigned"]],
  ["-3000000000", "1294967296", ["overflow"]],
  ["3000000000 5", "-1294967296 6", []],
  ["对", Buffer.of(0xb6, 0xd4), ["codePage"]],
  ["错", Buffer.of(0xb6, 0xd4), []],
])("%j against %j has the hints %j", (answer, output, hints) => {
  expect(outputHints(Buffer.from(answer), Buffer.from(output))).toEqual(hints);
});

test("arrays that are too large are told from other errors", () => {
  expect(compilerHints("a.cpp:(.text+0x9): relocation truncated to fit: R_X86_64_PC32")).toEqual(["hugeArrays"]);
  expect(compilerHints("undefined reference to `f()'")).toEqual([]);
});

test.skipIf(!has("gcc") || isWindows).each([
  ['printf("%I64d", 3LL);', [/%lld/], [/format/]],
  ['freopen("x", "w", stdout); puts("3");', [/freopen/], []],
  ['puts("3"); return 1;', [/output is right/], []],
  [
    '\n#ifndef ONLINE_JUDGE\nfreopen("x", "w", stdout); printf("%I64d", 3LL);\n#endif\nint unused; puts("4"); return 1;',
    [],
    [],
  ],
  ['int n; printf("%d", n - 1 | 8);', [], [/uninitialized/]],
])("%j gets the hints %s and the warnings %s", async (body, hints, warnings) => {
  const run = await judged([".", "a.c"], {
    cwd: folderWith({ "a.c": `#include <stdio.h>\nint main() { ${body} }`, ...cases(1) }),
  });
  const like = (patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
  expect(run).toMatchObject({ hints: like(hints), warnings: like(warnings) });
});

test.each([
  ["throw 1;", "printed before the crash"],
  ["process.exitCode = 1;", "output"],
])("after %s the report calls the output %j", async (ending, title) => {
  const cwd = folderWith({ "a.js": `console.log(4); ${ending}`, ...cases(1) });
  expect((await triekit(["judge", ".", "a.js"], { cwd })).stdout).toContain(`    ${title}\n      4\n`);
});

test.skipIf(!has("python3") || isWindows).each([
  ["def f(): f()\nf()", false, [/setrecursionlimit/]],
  ["while True: pass", true, [/pypy3/]],
])("Python's %j gets a hint", async (source, hasPypy, hints) => {
  const cwd = folderWith({ "a.py": source, ...cases(1), ...(hasPypy && { "bin/pypy3": "" }) });
  const env = { PATH: `${cwd}/bin:${process.env.PATH}` };
  const run = await judged([".", "a.py", "--time-limit", hasPypy ? "0.1" : "20"], { cwd, env });
  expect(run.hints).toEqual(hints.map((hint) => expect.stringMatching(hint)));
});

test.skipIf(!hasSanitizers)(
  "a sanitizer in the user's flags is pointed out when a limit is exceeded",
  SLOW,
  async () => {
    const files = {
      "triekit.yaml": "languages: { c: { flags: -fsanitize=undefined } }",
      "a.c": "int main() { for (;;); }",
    };
    const run = await judged(["./p", "a.c", "--time-limit", "0.1"], {
      cwd: folderWith({ ...files, ...pair("p/1", "") }),
    });
    expect(run.hints).toEqual([expect.stringContaining("your flags")]);
  },
);
