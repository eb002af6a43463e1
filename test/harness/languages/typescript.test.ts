// A TypeScript or JavaScript solution must mean here what it means to tsx and to a judge.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { folderWith, judged, kitRoot, linesOf, pair, reportOf, run, spawnKit, triekit, write } from "../../kit.ts";
import { SLOW } from "../../tools.ts";

const N = 'Number(require("fs").readFileSync(0, "utf8"))';
const folderOf = (files) => folderWith({ ...pair("a", "5\n", "6\n"), ...files });
const options = (compilerOptions) => JSON.stringify({ compilerOptions });
const runBundle = async (cwd, input) =>
  run("node", ["b.cjs"], { cwd: folderWith({ "b.cjs": (await triekit(["bundle", "a.ts"], { cwd })).stdout }), input });

describe("tsconfig.json", () => {
  const FIELDS = `class Table { cells = new Array(this.size + 1); constructor(private size: number) {} }
    console.log(new Table(${N}).cells.length);`;

  test("decides how class fields work, also through extends, and verify sees an edit", SLOW, async () => {
    const base = (target) => ({ "base.json": `\ufeff// A comment.\n${options({ target })}` });
    const cwd = folderOf({ "a.ts": FIELDS, "tsconfig.json": '{ "extends": "./base", }', ...base("es2020") });
    await setTimeout(30); // A build of a file that has just changed is not cached.
    expect((await reportOf(["verify"], { cwd })).runs).toMatchObject([{ verdict: "AC" }]);
    expect((await runBundle(cwd, "5")).stdout).toBe("6\n");
    expect((await reportOf(["verify"], { cwd: write(cwd, base("es2022")) })).runs).toMatchObject([
      { verdict: "RE", warnings: [expect.stringContaining("before its initialization")] },
    ]);
  });

  test("is followed in a folder whose name only contains node_modules", async () => {
    const files = { "a.ts": FIELDS, "tsconfig.json": options({ target: "es2020" }), ...pair("a", "5\n", "6\n") };
    const cwd = write(join(folderWith({}), "notes_on_node_modules"), files);
    expect((await judged(["a.ts"], { cwd })).verdict).toBe("AC");
  });

  test("gives paths, and a new file or a new tsconfig.json is noticed", SLOW, async () => {
    const cwd = folderOf({
      "a.ts": `import { step } from "@my/step";\nconsole.log(${N} + step);`,
      "two/step.ts": "export const step = 2;",
    });
    const verdictWith = async (files) => {
      write(cwd, files);
      await setTimeout(30);
      return (await judged(["a.ts"], { cwd })).verdict;
    };
    expect(await verdictWith({})).toBe("CE");
    expect(await verdictWith({ "tsconfig.json": options({ paths: { "@my/*": ["./one/*", "./two/*"] } }) })).toBe("WA");
    expect(await verdictWith({ "one/step.ts": "export const step = 1;" })).toBe("AC");
  });

  test.each([
    [options({ strict: true, verbatimModuleSyntax: true, target: "es5" }), 0],
    ['{ "extends": "not-installed/tsconfig.json" }', 1],
    [options({ paths: { "**": [5] } }), 1],
  ])("%s fails no solution, and gives %i lines", async (tsconfig, lines) => {
    const source = `const { Trie } = require("triekit");\nn = ${N};\nconsole.log(n + new Trie(["a"]).size);`;
    const { verdict, stderr } = await judged(["a.ts"], {
      cwd: folderOf({ "a.ts": source, "tsconfig.json": tsconfig }),
    });
    expect([verdict, linesOf(stderr)]).toEqual(["AC", Array(lines).fill(expect.stringContaining("is not used"))]);
  });
});

test("a failure shows the type errors that point to a bug, and no others", SLOW, async () => {
  const source = `import { solve } from "triekit";
    solve((input, output) => {
      const word = input.word("a word");
      if (word === "5") output.line(6);
      output.line(String(word.length));
      const text: string = require("fs").readFileSync(0, "utf8");
      if (text === 5) output.line(new Set().length);
    });
    function harmless(untyped, text: string) {
      const counts = {};
      counts.one = parseInt(5) + text * 2 + (text == 5) + [1].last + counts.two;
      Array.prototype.last = undefined;
      let seen = false;
      [1].forEach(() => { seen = true; });
      return seen === true;
    }`;
  const { verdict, warnings, hints } = await judged(["a.ts"], { cwd: folderOf({ "a.ts": source }) });
  expect(verdict).toBe("WA");
  expect(warnings.map((warning) => warning.split(": ")[0])).toEqual(["a.ts:4", "a.ts:5", "a.ts:7", "a.ts:7"]);
  expect(hints).toContainEqual(expect.stringContaining("input.string"));
});

describe("a deep recursion", SLOW, () => {
  const DEPTH = "const depth = (n: number): number => (n === 0 ? 0 : depth(n - 1) + 1);";
  const remedy = readFileSync(join(kitRoot, "docs/languages.md"), "utf8").match(/```ts\r?\n([\s\S]*?)```/)[1];
  const deep = (source, depth) => folderWith({ "a.ts": source, ...pair("a", `${depth}\n`) });

  test.each([
    [300_000, `${DEPTH} console.log(depth(${N}));`, true],
    [300_000, `${DEPTH} try { console.log(depth(${N})); } catch {}`, true],
    [300, `${DEPTH} console.log(depth(${N}));`, false],
    [300_000, remedy, false],
  ])("of %i passes, and a line says if its bundle would not: %#", async (depth, source, needsStack) => {
    const cwd = deep(source, depth);
    const { verdict, stderr } = await judged(["a.ts"], { cwd });
    expect([verdict, stderr.includes("more stack")]).toEqual(["AC", needsStack]);
    expect((await runBundle(cwd, String(depth))).stdout !== `${depth}\n`).toBe(needsStack);
  });

  test("and a broken tsconfig.json are named again when verify does not run the solution", async () => {
    const cwd = write(deep(`${DEPTH} console.log(depth(${N}));`, 300_000), {
      "tsconfig.json": '{ "extends": "./no" }',
    });
    await setTimeout(30);
    await reportOf(["verify"], { cwd });
    const { runs, notices } = await reportOf(["verify"], { cwd });
    expect(runs).toMatchObject([{ verdict: "AC", cached: true }]);
    expect(notices).toEqual([expect.stringContaining("more stack"), expect.stringContaining("is not used")]);
  });

  test("gets its line in stress too, from an input of full size", async () => {
    const source = `${DEPTH} console.log(depth(parseInt(require("fs").readFileSync(0, "utf8"))));`;
    const cwd = folderWith({ "a.ts": source, "a.format": "n:1..1e5\na[n]:1..9\n" });
    const { failure, notices } = await reportOf(["stress", "a.ts", "--runs", "3", "--seed", "1"], { cwd });
    expect([failure, notices]).toEqual([null, [expect.stringContaining("more stack")]]);
  });

  test("gets no line if the user has set the judge's stack", async () => {
    const cwd = deep(`${DEPTH} console.log(depth(${N}));`, 30_000);
    write(cwd, { "triekit.yaml": "languages: { javascript: { flags: --stack-size=6000 } }" });
    expect(await judged(["a.ts"], { cwd })).toMatchObject({
      verdict: "AC",
      stderr: expect.not.stringMatching("stack"),
    });
  });
});

test("a crash under solve names the source's line, and NodeTrie names its alphabet", async () => {
  const cwd = folderWith({ "a.ts": 'import { NodeTrie } from "triekit";\n\nnew NodeTrie("ab").add("C");' });
  const { stderr } = await spawnKit(["solve", "a.ts"], { cwd, input: "" });
  expect(stderr).toMatch(/alphabet "ab", got "C".*new NodeTrie\(alphabet\)[\s\S]*a\.ts:3/);
  expect(stderr).not.toContain("main.cjs");
});
