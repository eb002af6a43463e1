import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { ECHO, folderWith, judged, linesOf, pair, reportOf, triekit, write } from "../../kit.ts";

const echo = join(folderWith({ "echo.js": ECHO }), "echo.js");
const stress = (brute) =>
  reportOf(["stress", ".", echo, "--seed", "1", "--runs", "4"], {
    cwd: folderWith({ "input.format": "n:1..9", "brute.js": brute }),
  });

test("a brute force with a global variable does not fail a right solution", async () => {
  expect(await stress('let total = 0; export const expectedOutput = (s) => (total += +s) + "\\n";')).toMatchObject({
    failure: null,
    notices: expect.arrayContaining([expect.stringContaining("each input now gets a new process")]),
  });
});

test("what a brute force prints stays out of the report", async () => {
  const brute = 'export function expectedOutput(s) { console.log("debug"); return s; }';
  expect(await stress(brute)).toMatchObject({ exitCode: 0, failure: null });
});

test.each([
  ["export function expectedOutput() { process.exit(0); }", /ended the process/],
  ["export function expectedOutput() {}", /expected it to return a string, found undefined/],
  ["export let expectedOutput;", /expected expectedOutput to be a function/],
])("%s gets one line", async (brute, message) => {
  const { exitCode, stderr } = await stress(brute);
  expect([exitCode, linesOf(stderr)]).toEqual([2, [expect.stringMatching(message)]]);
});

test("a validator with a global variable does not reject a legal case", async () => {
  const validator = 'let calls = 0; export const whyIllegal = () => (calls++ > 0 ? "again" : undefined);';
  const cwd = folderWith({ "validate.js": validator, ...pair("1", "1"), ...pair("2", "2") });
  expect(await triekit(["validate", "."], { cwd })).toMatchObject({ exitCode: 0 });
});

test("an export of `cases` with no value is named", async () => {
  const cwd = folderWith({ "generate.js": "export let cases;", ...pair("1", "1") });
  expect(await judged([".", echo], { cwd })).toMatchObject({
    verdict: "AC",
    stderr: expect.stringContaining("there is no case in it"),
  });
});

test("cached answers are not used for inputs that were generated again", async () => {
  const cwd = folderWith({
    "generate.js": 'export const cases = { one: () => require("fs").readFileSync("next.txt", "utf8") };',
    "brute.js": "export const expectedOutput = (input) => input;",
    "next.txt": "first",
  });
  await setTimeout(30); // A build of a file that has just changed is not cached.
  const { cases } = await judged([".", echo, "--verbose"], { cwd });
  const inputs = join(cases[0].inputFile, "..");
  expect(readdirSync(inputs)).toContain("0.in");
  rmSync(inputs, { recursive: true });
  write(cwd, { "next.txt": "second" });
  expect((await judged([".", echo, "--verbose"], { cwd })).cases).toMatchObject([{ verdict: "AC", stdout: "second" }]);
});

test("the stored cases run before any is generated, and --bail then generates none", async () => {
  const cwd = folderWith({
    "generate.js": 'export const cases = { one() { throw new Error("no case today"); } };',
    ...pair("1", "1", "2"),
  });
  expect(await triekit(["judge", ".", echo], { cwd })).toMatchObject({
    exitCode: 2,
    stdout: expect.stringContaining("WA  1"),
    stderr: expect.stringContaining("no case today"),
  });
  expect(await triekit(["judge", ".", echo, "--bail"], { cwd })).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining("0 of 1 cases passed, none generated"),
  });
});
