import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, judged, linesOf, pair, reportOf, spawnKit, triekit } from "../../kit.ts";
import { SLOW } from "../../tools.ts";

const BRUTE = "export const expectedOutput = (input) => String(Math.max(...input.trim().split(/\\s+/).slice(1)));";
const largest = (flaw) =>
  `const a = require("fs").readFileSync(0, "utf8").trim().split(/\\s+/).slice(1).map(Number);\n${flaw}\nconsole.log(Math.max(...a));`;
const problem = (files) =>
  folderWith({
    "input.format": "n:1..2000\na[n]:-9..9",
    "brute.js": BRUTE,
    "solution.js": largest("a.push(0);"),
    ...files,
  });
const ODD = 'export const whyIllegal = (input) => input.split(" ").length % 2 === 0 ? undefined : "an odd count";';

test("validate names each illegal case, the sample first", async () => {
  const cwd = problem({
    ...pair("data/sample/1", "1\n10\n"),
    ...pair("data/secret/a", "2\n1 1\n"),
    ...pair("data/secret/b", "1\n1\n"),
    "validate.js": ODD,
  });
  expect(await triekit(["validate", "."], { cwd })).toMatchObject({
    exitCode: 1,
    stdout: expect.stringMatching(
      /^sample\/1: line 2: a\[1\].*\nsecret\/b: the validator validate\.js refuses it: an odd count\n$/,
    ),
    stderr: expect.stringContaining("input.format may be wrong"),
  });
});

test("generate passes a validator that is a program, and --max is of full size", async () => {
  const cwd = problem({ "validate.js": 'process.exit(Number(parseInt(require("fs").readFileSync(0)) < 3));' });
  expect(Number.parseInt((await triekit(["generate", ".", "--seed", "2"], { cwd })).stdout, 10)).toBeGreaterThan(2);
  expect((await triekit(["generate", ".", "--max"], { cwd })).stdout).toMatch(/^2000\n/);
});

test("stress needs only the format, and what it shrinks to passes the validator", SLOW, async () => {
  const { failure } = await reportOf(["stress", ".", "--seed", "1"], { cwd: problem({ "validate.js": ODD }) });
  expect(failure).toMatchObject({ verdict: "WA", input: "2\n-1 -1\n" });
});

test("stress ends with inputs of full size, where a crash needs no answer", SLOW, async () => {
  const cwd = problem({ "input.format": "n:1..60\na[n]:0..0", "solution.js": largest("if (a.length > 59) throw 1;") });
  expect(await reportOf(["stress", ".", "--seed", "1", "--runs", "2"], { cwd })).toMatchObject({
    fullSize: 1,
    failure: { verdict: "RE", diagnosis: { line: 2 } },
  });
});

test("the format shrinks what a seeded generator made", async () => {
  const cwd = problem({ "generate.js": 'console.log("3\\n-5 -4 -3");' });
  expect((await reportOf(["stress", "."], { cwd })).failure.input).toBe("1\n-1\n");
});

test("shrink takes a file, or the first case that fails, and saves the result", SLOW, async () => {
  const cwd = problem({
    "big.txt": "3\r\n-5 -4 -3\r\n",
    "bad.txt": "1\n99",
    ...pair("data/sample/1", "1\n5\n", "5"),
    ...pair("data/secret/2", "2\n-2 -3\n", "-2"),
  });
  expect(await reportOf(["shrink", ".", "solution.js", "big.txt"], { cwd })).toMatchObject({
    exitCode: 1,
    failure: { input: "1\n-1\n", expected: "-1" },
  });
  expect((await triekit(["shrink", ".", "solution.js", "--save"], { cwd })).stdout).toMatch(
    /^WA on secret\/2, shrunk\ninput\n {2}1\n {2}-1\n/,
  );
  expect(readdirSync(join(cwd, "data/secret"))).toHaveLength(4);
  expect(await reportOf(["shrink", ".", "solution.js", "--case", "sample"], { cwd })).toMatchObject({
    exitCode: 0,
    failure: null,
  });
  const { exitCode, stderr } = await triekit(["shrink", ".", "solution.js", "bad.txt"], { cwd });
  expect([exitCode, linesOf(stderr)]).toEqual([2, [expect.stringContaining("bad.txt is illegal")]]);
});

test("judge warns of a failing case that is illegal", async () => {
  const { cases } = await judged(["."], { cwd: problem(pair("data/secret/1", "1\n-10\n", "-10")) });
  expect(cases).toMatchObject([{ verdict: "WA", illegal: expect.stringContaining('found "-10"') }]);
});

test("validate checks an input that has no answer yet, and names a validator that it does not use", async () => {
  const files = { "a.js": "", "a.format": "n:1..9", ...pair("a1", "1\n"), "a2.in": "10\n", "validator.js": ODD };
  expect(await triekit(["validate", "a.js"], { cwd: folderWith(files) })).toMatchObject({
    exitCode: 1,
    stdout: expect.stringMatching(/^a2\.in: line 1/),
    stderr: expect.stringContaining("validator.js is not used"),
  });
});

test("stress names a generator and a folder of validators that it does not use", async () => {
  const files = { "problem.yaml": "compare: lines", "gen.js": "", "input_validators/v.js": "" };
  const { notices } = await reportOf(["stress", ".", "--runs", "1", "--seed", "1"], {
    cwd: problem({ ...files, "input.format": "1\nx:1..1" }),
  });
  expect(notices).toEqual([
    expect.stringMatching(/^gen\.js is not/),
    expect.stringMatching(/^input_validators is not/),
  ]);
});

test("guess refuses too much on standard input", SLOW, async () => {
  const { exitCode, stderr } = await spawnKit(["guess", "-"], { input: "1 2 3\n".repeat(6e6) });
  expect({ exitCode, stderr }).toEqual({ exitCode: 2, stderr: expect.stringContaining("standard input is too large") });
});
