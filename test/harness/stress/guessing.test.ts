// @module-tag slow
// stress on a source, a brute force and samples, with no format.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, isWindows, pair, reportOf, run, triekit } from "../../kit.ts";
import { needs } from "../../tools.ts";

const python = (body) => `n = int(input())\na = list(map(int, input().split()))\n${body}\n`;
const SAMPLE = pair("a", "4\n7 2 9 4\n", "22\n");
const folderOf = (body, more = SAMPLE) =>
  folderWith({ "a.py": python(body), "brute.py": python("print(sum(a))"), ...more });
const stress = (cwd) => reportOf(["stress", "a.py", "--seed", "1", "--runs", "400"], { cwd });

describe("a search under a guess", needs("python3"), () => {
  test.each([
    ["like the samples", "print(sum(a) + (a[0] == 3 and n == 4))", []],
    ["a little beyond", "print(sum(a[:12]))", ["n is 13, and the samples have 4 or less"]],
    ["far beyond", "print(sum(a) % 2**29)", [expect.stringMatching(/^a has the value \d{9}, /)]],
    ["against a relation", "print(sum(set(a)))", ["a has a repeated value, and no sample does"]],
  ])("finds a bug %s, and lists how its input differs", async (_, body, differences) => {
    const { failure } = await stress(folderOf(body));
    expect(failure).toMatchObject({ verdict: "WA", beyondSamples: expect.arrayContaining(differences) });
    expect(failure.beyondSamples.length > 0).toBe(differences.length > 0);
  });

  test("shrinks below the samples, and keeps the result that is like them", async () => {
    const cwd = folderOf("print(sum(a) + (5 in a))");
    const { failure } = await stress(cwd);
    expect(failure).toMatchObject({ input: "1\n5\n", beyondSamples: ["n is 1, and the samples have 4 or more"] });
    expect(readFileSync(failure.closerInputFile, "utf8")).toMatch(/^4\n/);
    const { stdout } = await triekit(["stress", "a.py", "--seed", "1"], { cwd });
    expect(stdout).toMatch(/^WA on .*\n.* a guess\. Check .*\n {2}n is 1, .*\nif the input is illegal, .*\ninput\n/m);
  });

  test.skipIf(isWindows).each([[{}], [{ "a.format": "# A comment of mine.\n" }]])(
    "prints a command that writes the format, and keeps %j",
    async (files) => {
      const cwd = folderOf("print(sum(a[:2]))", { ...SAMPLE, ...files });
      const { stdout } = await triekit(["stress", "a.py", "--seed", "1"], { cwd });
      await run("sh", ["-c", stdout.match(/^if the input is illegal, .*?: (.*)/m)[1]], { cwd });
      const format = readFileSync(join(cwd, "a.format"), "utf8");
      expect(format).toMatch(new RegExp(`^${files["a.format"] ?? ""}# Guessed.*\\nn:1`));
    },
  );

  test("ignores the spacing if the brute force has other line breaks than the sample", async () => {
    const files = { "brute.py": python("print(*a, sep='\\n')"), ...pair("a", "4\n7 2 9 4\n", "7 2 9 4\n") };
    const verdictOf = async (body) => (await stress(folderOf(body, files))).failure?.verdict;
    expect(await stress(folderOf("print(*a)", files))).toMatchObject({
      failure: null,
      notices: [expect.stringContaining("spacing is not checked")],
    });
    expect(await verdictOf("print(*a[:5])")).toBe("WA");
    expect(await verdictOf("print(*a, sep='  ')")).toBe("PE");
  });

  test("keeps an item to the last value that the brute force can take", async () => {
    const files = { "a.format": "n:1..1e6", "a.py": "print(input())", "brute.py": "print(range(26)[int(input())])" };
    const { notices } = await stress(folderWith(files));
    expect(notices).toContainEqual(expect.stringContaining("fails at n = 26, so n was kept to 25 or less"));
  });

  test("prefers a wrong answer to a crash, and reports the crash if there is no other failure", async () => {
    const crashes = "assert a[0] != 3\n";
    expect((await stress(folderOf(`${crashes}print(sum(a[:9]))`))).failure.verdict).toBe("WA");
    expect((await stress(folderOf(`${crashes}print(sum(a))`))).failure.verdict).toBe("RE");
  });

  test("says what it did not try, and what it dropped", async () => {
    const cwd = folderOf("print(sum(a))", { ...SAMPLE, "brute.py": python("assert a[0] != 3\nprint(sum(a))") });
    expect(await triekit(["stress", "a.py", "--runs", "90", "--seed", "1"], { cwd })).toMatchObject({
      exitCode: 0,
      stdout: expect.stringMatching(/No failure.*Not tried: .*largest inputs.*guess.* a\.py > a\.format\n$/s),
      stderr: expect.stringContaining("probably illegal"),
    });
  });

  test("takes an input that has no answer, or those of a generator", async () => {
    for (const more of [{ "a.in": "4\n7 2 9 4\n" }, { "gen.js": 'console.log("6\\n5 9 5 6 6 8")' }])
      expect((await stress(folderOf("print(sum(a[:3]))", more))).failure.input).toMatch(/^4\n\d \d \d \d\n$/);
  });
});
