import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fitCurve } from "../../../harness/stress/fit.ts";
import { withoutFutileHints } from "../../../harness/stress/growth.ts";
import { Tally } from "../../../harness/stress/tally.ts";
import { ECHO, folderWith, pair, reportOf, triekit } from "../../kit.ts";
import { needs, SLOW } from "../../tools.ts";
import * as programs from "../programs.ts";

const cwdWith = (files) => ({ cwd: folderWith({ "input.format": programs.SUM_FORMAT, ...files }) });
const stress = (files, ...args) => reportOf(["stress", "a.cpp", ...args, "--seed", "1"], cwdWith(files));

describe("stress on plain files", needs("g++"), () => {
  test("a wrong answer with undefined behaviour has its line, and its input is in a file", SLOW, async () => {
    const { failure } = await stress({ "a.cpp": programs.OVERFLOWING_SUM, "slow.cpp": programs.SUM }, "slow.cpp");
    expect(failure).toMatchObject({ verdict: "WA", diagnosis: { line: 6 } });
    expect(readFileSync(failure.inputFile, "utf8")).toBe(failure.input);
  });

  test("a crash needs no brute force", SLOW, async () => {
    const { failure } = await stress({ "a.cpp": programs.CRASHES_FROM_THREE });
    expect(failure).toMatchObject({ verdict: "RE", input: "3\n1 1 1\n", hasAnswer: false });
  });

  test("without a brute force, the closing line says that answers were not checked", async () => {
    const files = { "a.cpp": programs.SUM, "input.format": "n:1..9\na[n]:1..9\n" };
    const { stdout, exitCode } = await triekit(["stress", "a.cpp", "--runs", "5"], cwdWith(files));
    expect({ stdout, exitCode }).toEqual({ stdout: expect.stringMatching(/not\s+checked/), exitCode: 0 });
  });

  test("a pass names a tolerance, and says what the inputs of full size cannot show", async () => {
    const files = { "a.cpp": `// triekit: --tolerance 0.5\n${programs.SUM}`, "input.format": "n:1..9\na[n]:1..9\n" };
    const { stdout } = await triekit(["stress", "a.cpp", "--runs", "5"], cwdWith(files));
    expect(stdout.replace(/\s+/g, " ")).toMatch(
      /tolerance 0\.5.*at most \d+ \/ 2000 ms and [\d.]+ \/ 2048 MiB.*give --debug/,
    );
  });

  test("a brute force that fails the sample is named", async () => {
    const files = { "a.cpp": programs.SUM, "brute.cpp": programs.SUM_OF_THREE_AT_MOST };
    const { stderr, exitCode } = await stress({ ...files, ...pair("a", "4\n1 1 1 1\n", "4\n") });
    expect({ stderr, exitCode }).toEqual({ stderr: expect.stringContaining("brute.cpp is wrong"), exitCode: 2 });
  });

  test("a slow solution is measured, and an endless loop is shrunk", SLOW, async () => {
    const slow = await stress({ "a.cpp": programs.QUADRATIC }, "--runs", "5");
    expect(slow.failure.growth.counts).toEqual([{ name: "n", value: 200_000 }]);
    expect(slow.failure.growth.timings.length).toBeGreaterThan(1);
    const endless = await stress({ "a.cpp": programs.ENDLESS_FROM_TWO }, "--time-limit", "0.3");
    expect(endless.failure).toMatchObject({ verdict: "TLE", input: "2\n1 1\n" });
  });
});

test("times fit a power, an exponential, or no curve", () => {
  const curveOf = (sizes, costAt) => fitCurve(sizes.map((size) => ({ size, cost: costAt(size) })));
  expect(curveOf([1000, 2000, 4000, 8000], (n) => (n * n) / 5e4)).toMatchObject({ exponent: 2 });
  expect(curveOf([20, 22, 24, 26], (n) => 2 ** n / 5e4).base).toBeCloseTo(2, 1);
  expect(curveOf([1000, 2000, 4000, 8000], (n) => (n === 2000 ? 900 : 30))).toBeUndefined();
});

test.each([
  ["a byte-order mark", Buffer.from("\ufeff1\n")],
  ["UTF-16", Buffer.from("\ufeff1\r\n", "utf16le")],
])("an input with %s gets its remedy, and no program is blamed for it in stress", async (_, input) => {
  const files = { "a.js": ECHO, "brute.js": ECHO, "input.format": "n:1..3\n", ...pair("a", input, "1\n") };
  const { stdout } = await triekit(["judge", "a.js"], cwdWith(files));
  expect(stdout.replace(/\s+/g, " ")).toContain("save it as UTF-8");
  const { stderr, exitCode } = await triekit(["stress", "a.js"], cwdWith(files));
  expect({ stderr, exitCode }).toEqual({ stderr: expect.stringContaining("save it as UTF-8"), exitCode: 0 });
});

test.each([
  [5_000, ["pypy"]],
  [200_000, []],
])("a solution that needs %i ms under a limit of 2 s keeps the hints %j", (ms, hints) => {
  const growth = { resource: "time", fullCost: ms };
  expect(withoutFutileHints({ result: { hints: ["pypy"] } }, growth, 2000).result.hints).toEqual(hints);
});

test("a search that runs out of time says so", SLOW, async () => {
  const sleeps = "setTimeout(() => {}, 200);";
  const cwd = folderWith({ "a.js": sleeps, "a.format": "n:1..1e9" });
  expect((await triekit(["stress", "a.js"], { cwd })).stdout).toContain("ran out of time");
  expect((await triekit(["stress", "a.js", "--runs", "2"], { cwd })).stdout).not.toContain("ran out of time");
});

describe("a search that proves little says so", () => {
  const noticesOf = async (files, ...args) => {
    const cwd = folderWith({ "a.js": ECHO, "a.format": "n:1..10", ...files });
    const { notices, exitCode } = await reportOf(["stress", "a.js", "--seed", "1", ...args], { cwd });
    expect(exitCode).toBe(0);
    return notices;
  };
  const silent = "function main() {}";

  test.each([
    ["both programs print nothing", { "a.js": silent, "brute.js": `${silent};` }, /answer was empty for all 10/],
    ["both ignore the input", { "a.js": "console.log(0)", "brute.js": "console.log(1 - 1)" }, /answer was "0"/],
    ["the brute force is a copy", { "brute.js": ECHO }, /solution's own code/],
    ["the brute force imports the solution", { "brute.js": 'require("./a.js")' }, /solution's own code/],
  ])("when %s", SLOW, async (_, files, notice) => {
    expect(await noticesOf(files)).toEqual([expect.stringMatching(notice)]);
  });

  test("when a checker has no answer to compare with", SLOW, async () => {
    expect(await noticesOf({ "c.js": "" }, "--checker", "c.js")).toEqual([expect.stringMatching(/own output/)]);
  });

  test("but not when the answers differ", SLOW, async () => {
    expect(await noticesOf({ "brute.js": `// This is another program.\n${ECHO}` })).toEqual([]);
  });
});

test("a checker that crashes on a sample is named, and the brute force is not blamed", async () => {
  const cwd = folderWith({ "a.js": ECHO, "brute.js": ECHO, "c.js": "oops();", ...pair("a", "1\n") });
  const { stderr, exitCode } = await triekit(["stress", "a.js", "--checker", "c.js"], { cwd });
  expect({ stderr, exitCode }).toEqual({ stderr: expect.stringMatching(/sample a, the checker failed/), exitCode: 2 });
});

test("a search whose inputs were all illegal is no pass, whichever stage saw that", () => {
  const firstError = new Error("all were illegal");
  expect(() => new Tally().noticesFor([{ firstError }, {}])).toThrow(firstError);
});
