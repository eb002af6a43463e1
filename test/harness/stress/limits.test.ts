// Will a solution pass the limits? These problems have no large case with an answer.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ECHO, folderWith, judged, linesOf, pair, reportOf, triekit, write } from "../../kit.ts";
import { SLOW } from "../../tools.ts";

const ARRAY = "n:1..2e4\na[n]:1..1e9\n";
const READS = 'const [n, ...a] = require("fs").readFileSync(0, "utf8").trim().split(/\\s+/).map(Number);';
const stress = (files, ...flags) =>
  reportOf(["stress", "a.js", "--runs", "2", "--seed", "1", ...flags], {
    cwd: folderWith({ "a.format": ARRAY, ...files }),
  });

describe("stress at full size", SLOW, () => {
  test("a pass has the greatest time and memory", async () => {
    const { fullSize, fullSizePeak } = await stress({ "a.js": `${READS} if (a[0] === 1e9) Buffer.alloc(2e8, 1);` });
    expect(fullSize).toBe(5);
    expect(fullSizePeak.cpuMs).toBeGreaterThan(0);
    expect(fullSizePeak.memoryKiB).toBeGreaterThan(190_000);
  });

  test("a pass says that the brute force did not check those answers", async () => {
    const cwd = folderWith({ "a.format": ARRAY, "a.js": ECHO, "brute.js": `${ECHO};` });
    const { stdout } = await triekit(["stress", "a.js", "--runs", "2"], { cwd });
    expect(stdout).toMatch(/at most \d+ \/ 2000 ms and .* MiB\.\nThe answers at full size were not checked/);
  });

  test("a failure names its kind", async () => {
    const crashes = `${READS} if (n > 9999 && a.every((x, i) => !i || x < a[i - 1])) throw 1;`;
    expect((await stress({ "a.js": crashes })).failure.kind).toBe("falling (descending numbers)");
  });

  test("a kind that the validator refuses is named", async () => {
    const validator = 'export const whyIllegal = (text) => text.includes("1000000000 1000000000") && "two maxima";';
    const { notices, fullSize } = await stress({ "a.js": "", "validate.js": validator });
    expect({ notices, fullSize }).toEqual({
      notices: [expect.stringMatching(/full size: equal: .*two maxima/)],
      fullSize: 4,
    });
  });

  test("the memory is measured on smaller versions of the same kind, also in the next search", async () => {
    const format = "n:1..2e4 q:1..2e4\nrepeat q\n  l:1..n r:l..n\n";
    const keepsRanges = `${READS} const kept = [];
      for (let i = 1; i < a.length; i += 2) if (a[i + 1] - a[i] > 0.99 * n) kept.push(Buffer.alloc(a[i + 1], 1));`;
    const cwd = folderWith({ "a.format": format, "a.js": keepsRanges });
    for (const seed of [["--seed", "1"], []]) {
      const { failure } = await reportOf(["stress", "a.js", "--runs", "2", "--memory-limit", "200", ...seed], { cwd });
      expect(failure).toMatchObject({ verdict: "MLE", kind: expect.stringContaining("the widest ranges") });
      expect(failure.growth.counts.map(({ name }) => name)).toEqual(["q", "n"]);
      expect(failure.growth.summary).toMatch(/^about q\^(2|1\.5), so about \d+ MiB at q = 20000$/);
    }
  });

  test("an MLE on a tiny input is shrunk", async () => {
    const { failure } = await stress({ "a.js": `${READS} if (n > 1) Buffer.alloc(3e8, 1);` }, "--memory-limit", "64");
    expect(failure).toMatchObject({ verdict: "MLE", input: "2\n1 1\n" });
  });
});

describe("an input with no answer", () => {
  test("is timed and not checked, if the command names it", async () => {
    const cwd = folderWith({ "a.js": ECHO, "big.in": "5\n" });
    const { stdout, exitCode } = await triekit(["judge", "a.js", "big.in", "--junit", "r.xml"], { cwd });
    expect({ stdout, exitCode }).toEqual({
      stdout: expect.stringMatching(/not checked big\.in .* ms .* MiB/),
      exitCode: 0,
    });
    expect(stdout).not.toMatch(/\bAC\b|passed/);
    expect(readFileSync(join(cwd, "r.xml"), "utf8")).toContain('skipped="1"');
    expect((await judged(["a.js", "big.in"], { cwd })).cases).toMatchObject([{ hasAnswer: false }]);
    expect((await triekit(["judge", "a.js"], { cwd })).stderr).toMatch(/judge (-- )?a\.js big\.in/);
  });

  test("leads to that call also if the source has other cases", async () => {
    const cwd = folderWith({ "a.js": ECHO, ...pair("a", "1\n"), "big.in": "5\n" });
    expect((await judged(["a.js"], { cwd })).stderr).toMatch(/no answer: big\.in.*judge (-- )?SOURCE INPUT/);
  });

  test("is not taken for an answer without a notice", async () => {
    const cwd = folderWith({ "a.js": ECHO, "big.in": "5\n", "big2.in": "6\n" });
    expect((await judged(["a.js", "big.in", "big2.in"], { cwd })).stderr).toContain("big2.in is taken as the answer");
  });

  test("can fail, and an answer beside it is named", async () => {
    const cwd = folderWith({ "a.js": "throw 1;", ...pair("big", "5\n") });
    const { verdict, exitCode, stderr } = await judged(["a.js", "big.in"], { cwd });
    expect([verdict, exitCode, linesOf(stderr)]).toEqual(["RE", 1, [expect.stringContaining("big.ans is not used")]]);
  });
});

test("a case that is too large for the brute force is timed, and the brute force is not run again", SLOW, async () => {
  const cwd = folderWith();
  const log = join(cwd, "log");
  const generator = (small) => `export const cases = { small: () => "${small}\\n", large: () => "9999\\n" };`;
  write(cwd, {
    ...pair("data/sample/1", "1\n"),
    "problem.yaml": "name: Echo\n",
    "solution.js": ECHO,
    "generate.js": generator(2),
    "brute.js": `export function expectedOutput(input) {
      require("fs").appendFileSync(${JSON.stringify(log)}, input);
      while (input > 99);
      return input;
    }`,
  });
  const { cases, exitCode } = await judged(["."], { cwd });
  expect([exitCode, ...cases.map(({ hasAnswer }) => hasAnswer)]).toEqual([0, true, true, false]);

  write(cwd, { "generate.js": generator(3) });
  expect((await triekit(["judge", "."], { cwd })).stdout).toContain("AC: 2 of 2 cases passed, 1 not checked");
  for (const _ of ["judged", "unchanged"])
    expect(await triekit(["verify"], { cwd })).toMatchObject({
      exitCode: 0,
      stderr: expect.stringMatching(/generated\/large .* not checked/),
    });
  expect(readFileSync(log, "utf8")).toBe("2\n9999\n3\n");

  // Only the case with no answer may print more than usual.
  write(cwd, { "solution.js": `${ECHO} console.log(" ".repeat(9 << 20));` });
  expect((await judged(["."], { cwd })).cases.map(({ verdict }) => verdict)).toEqual(["OLE", "OLE", "AC"]);
});
