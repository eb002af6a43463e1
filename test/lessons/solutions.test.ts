import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { filesUnder } from "../../harness/system/files.ts";
import { folderWith, kitProblems, linesOf, run, spawnKit, triekit } from "../kit.ts";
import { SLOW } from "../tools.ts";

describe.each(kitProblems)("$id", ({ id, folder }) => {
  const inputs = filesUnder(join(folder, "data")).filter((file) => file.endsWith(".in"));
  const cases = inputs.map((file) => [file, file.replace(/in$/, "ans")].map((one) => readFileSync(one, "utf8")));
  const bundles = async () => ({
    "main.js": (await triekit(["bundle", id])).stdout,
    "small.js": (await triekit(["bundle", id, "--minify"])).stdout,
  });

  test("the brute force gives the stored answers", async () => {
    expect(cases.length).toBeGreaterThan(1);
    const { expectedOutput } = await import(join(folder, "brute.ts"));
    for (const [input, answer] of cases) expect(expectedOutput(input)).toBe(answer);
  });

  test("the README shows the sample, and then folds away the idea and the traps", () => {
    const read = (file) => readFileSync(join(folder, file), "utf8").replaceAll("\r", "");
    const [shown, ...folded] = read("README.md").split("<details>\n");
    for (const file of ["1.in", "1.ans"]) expect(shown).toContain(`\`\`\`\n${read(`data/sample/${file}`)}\`\`\``);
    expect(folded.join()).toMatch(/<summary>Idea.*<summary>Traps/s);
  });

  test("its bundles are small", async () => {
    const files = await bundles();
    expect(Buffer.byteLength(files["main.js"])).toBeLessThan(50_000);
    expect(Buffer.byteLength(files["small.js"])).toBeLessThan(21_000);
  });

  test("its bundle has only the structures that it imports", async () => {
    const solution = readFileSync(join(folder, "solution.ts"), "utf8");
    const { stdout } = await triekit(["bundle", id]);
    for (const name of ["PersistentBinaryTrie", "MergeableBinaryTrie", "AhoCorasick", "BinaryTrie", "Trie"])
      expect(stdout.includes(`var ${name} = class`), name).toBe(new RegExp(`\\b${name}\\b`).test(solution));
  });

  test("its bundles give the stored answers with only Node", SLOW, async () => {
    const cwd = folderWith(await bundles());
    for (const [index, [input, stdout]] of cases.entries())
      for (const script of index === 0 ? ["main.js", "small.js"] : ["main.js"])
        expect(await run("node", [script], { cwd, input })).toMatchObject({ stdout, stderr: "", exitCode: 0 });
  });
});

test.each([
  ["poj3691", "1\nAXG\nAAA\n0\n", 'line 2: expected a segment of the letters ACGT, found "X"'],
  ["poj3691", "1\nA\nAAA\n", "line 4: expected the number of segments, or 0 at the end"],
  ["luogu4735", "1 1\n5\nQ 1 2 0\n", 'line 3: expected r (at most 1), found "2"'],
  ["luogu4735", "1 1\n-5\nA 1\n", "line 2: expected a value (at least 0)"],
  ["luogu6623", "3\n1 1 1\n3 2\n", "line 3: expected the parents of a tree with the root 1, found a cycle"],
  ["luogu6623", "2\n1 1\n2\n", "found a cycle"],
])("%s refuses %j in one line", SLOW, async (id, input, message) => {
  const { exitCode, stderr } = await spawnKit(["solve", id], { input });
  expect([exitCode, linesOf(stderr)]).toEqual([1, [expect.stringContaining(message)]]);
});
