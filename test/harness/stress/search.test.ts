// @module-tag slow
import { describe, expect, test } from "vitest";
import { dictionaryOf } from "../../../harness/stress/inputs/dictionary.ts";
import { folderWith, pair, reportOf, triekit, write } from "../../kit.ts";
import { needs } from "../../tools.ts";

const c = (body) => `#include <stdio.h>\nint main() { long long n; scanf("%lld", &n); ${body}; }\n`;
const ZERO = c('puts("0")');
const stress = (cwd, ...args) => reportOf(["stress", "a.c", ...args], { cwd });
const withFormat = (format, solution, more) =>
  folderWith({ "a.format": format, "a.c": solution, "brute.c": ZERO, ...more });

describe("the search", needs("gcc"), () => {
  test("tries each input of a small format once, and says that these are all", async () => {
    const cwd = withFormat("n:1..20", ZERO, pair("a", "7\n", "0\n"));
    expect(await stress(cwd)).toMatchObject({ cases: 1, runs: 19, exhaustive: true, failure: null });
    expect((await triekit(["stress", "a.c"], { cwd })).stdout).toMatch(/all 19 other inputs/);
  });

  test("starts with the cases, and the next time with the last failure", async () => {
    const cwd = withFormat("n:1..1e9", c('printf("%d", n % 9973 == 9972)'), pair("a", "9972\n", "0\n"));
    const { stdout } = await triekit(["stress", "a.c"], { cwd });
    expect(stdout).toMatch(/WA on the case a, and no smaller input/);
    expect((await triekit(["stress", "a.c"], { cwd })).stdout).toContain("failed last time");
    expect(await stress(cwd, "--seed", "1")).toMatchObject({ cases: 1, runs: 0 });
  });

  test.each([
    ["passes now", { "a.c": ZERO }],
    ["the brute force refuses", { "brute.c": c('puts("0"); return n == 5') }],
  ])("forgets a failure that %s", async (_, change) => {
    const files = { "a.c": c('puts("0"); return n == 5'), "brute.c": ZERO };
    const cwd = folderWith({ ...files, "gen.js": "console.log(5)" });
    expect(await stress(cwd)).toMatchObject({ exitCode: 1 });
    write(cwd, { "gen.js": "console.log(4)" });
    expect(await stress(write(cwd, change), "--runs", "1")).toMatchObject({ exitCode: 0 });
    expect(await stress(write(cwd, files), "--runs", "1")).toMatchObject({ exitCode: 0 });
  });

  test("ends when one input loops while the later ones only repeat", async () => {
    const cwd = withFormat("n:1..30", c('for (volatile int on = n == 3; on;) {} puts("0")'));
    const { failure } = await stress(cwd, "--runs", "20", "--seed", "1", "--time-limit", "0.3");
    expect(failure).toMatchObject({ verdict: "TLE", input: "3\n" });
  });

  test("lists the smallest inputs under a condition that few values meet", async () => {
    const cwd = withFormat("n:1..1e9\nwhere n % 1000 == 0", c('printf("%d", n == 2000)'));
    expect((await stress(cwd, "--seed", "1")).failure.input).toBe("2000\n");
  });

  test("finds a number next to one in the source", async () => {
    const cwd = withFormat("n:1..1e18", c('printf("%d", n - 1 == 998244352)'));
    expect((await stress(cwd, "--seed", "1")).failure.input).toBe("998244353\n");
  });

  test("changes the cases when the validator refuses random inputs, and shows one if nothing is legal", async () => {
    const validator = 'export const whyIllegal = (text) => (text.endsWith(" 77777\\n") ? undefined : "a wrong end");';
    const cwd = withFormat("n:1..1e9 k:1..1e9", c('printf("%d", n != 5)'), { "validate.js": validator });
    expect((await stress(cwd, "--seed", "1")).stderr).toMatch(/for example "\d+ \d+\\n": .*a wrong end/);
    write(cwd, pair("a", "5 77777\n", "0\n"));
    expect((await stress(cwd, "--seed", "1")).failure.input).toBe("1 77777\n");
  });

  test("keeps its result when no input of full size can be made", async () => {
    const cwd = withFormat("n:1..1e9\na[n]:1..9", ZERO);
    expect(await stress(cwd, "--runs", "3")).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining("full size"),
    });
  });

  test("waits for a brute force that is slow on every input", async () => {
    const sieve = `#include <time.h>\n${c('while (clock() < 1.3 * CLOCKS_PER_SEC) {} puts("0")')}`;
    const cwd = withFormat("n:1..1e9", c('printf("%d", n > 1)'), { "brute.c": sieve });
    expect((await stress(cwd, "--seed", "1")).failure.input).toBe("2\n");
  });

  test.each([
    ["crashes", "return 1"],
    ["is slow", "for (volatile int on = 1; on;) {}"],
    [
      "reads past its array",
      "{ static int a[50], b[9999]; volatile int i = n % 9999 + 50; b[n % 9999] = 1; k = a[i] + 1; }",
    ],
  ])("limits only the item for which the brute force %s", async (_, fault) => {
    const withTwo = (body) => c(`long long k; scanf("%lld", &k); ${body}`);
    const brute = withTwo(`if (n > 49) ${fault}; printf("%lld", k)`);
    const cwd = withFormat("n:1..1e9 k:1..1e9", withTwo('printf("%lld", k)'), { "brute.c": brute });
    const { notices, failure } = await stress(cwd, "--seed", "1", "--runs", "100");
    expect({ failure, limited: notices.join().match(/so \w+ was kept/g) }).toEqual({
      failure: null,
      limited: ["so n was kept"],
    });
    write(cwd, { "a.c": withTwo('printf("%lld", k % 900000000)') });
    expect((await stress(cwd, "--seed", "1")).failure.input).toBe("1 900000000\n");
  });

  test("shrinks past the candidates on which the checker fails", async () => {
    const checker = `const read = (at) => Number(require("fs").readFileSync(process.argv[at], "utf8"));
      process.exit(read(2) < 3 ? 3 : read(3));`;
    const cwd = withFormat("n:1..9", c('puts("1")'), { "check.js": checker, big: "8\n" });
    const { failure } = await reportOf(["shrink", "a.c", "big", "--checker", "check.js"], { cwd });
    expect(failure.input).toBe("3\n");
  });
});

test("guess takes files or a source, and gives a starting point if nothing fits", async () => {
  const cwd = folderWith({ "a.js": "", ...pair("a", "2\r\n5 9\r\n"), odd: '1\n"😀\n' });
  const { stdout } = await triekit(["guess", "a.js"], { cwd });
  expect(stdout).toMatch(/^# Guessed from 1 input.*\nn:1\.\.30\n/);
  expect((await triekit(["guess", "a.in"], { cwd })).stdout).toBe(stdout);
  expect(await triekit(["guess", "odd"], { cwd })).toMatchObject({
    stdout: expect.stringMatching(/^# No format fits.*\nn:1\.\.100\n$/),
    stderr: expect.stringContaining("starting point"),
  });
});

test("the dictionary has the constants and the words of a source", () => {
  const folder = folderWith({
    "a.cpp": `#include "x.h"\nint a = 1e9+7, b = 1LL << 40, c = 1'000, d = 0x3f; puts("YES no\\n");`,
  });
  const { numbers, words } = dictionaryOf([`${folder}/a.cpp`]);
  expect(numbers).toEqual(expect.arrayContaining([1_000_000_007n, 2n ** 40n - 1n, 1001n, 63n]));
  expect(words).toEqual(["YES", "no"]);
});
