import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith, judged, pair, reportOf, triekit, write } from "../../kit.ts";
import { needs, SLOW, testWithTools } from "../../tools.ts";

testWithTools(
  "with %s, the %s templates build, and pass nothing while they are empty",
  [
    ["node", "ts"],
    ["g++", "cpp"],
    ["javac", "java"],
    ["python3", "python"],
  ],
  async (_, lang) => {
    const cwd = folderWith();
    await triekit(["new", "a1", "--lang", lang], { cwd });
    expect(await judged(["a1"], { cwd })).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("still empty"),
    });
    write(cwd, { "problems/a1/data/sample/1.in": "1\n", "problems/a1/data/sample/1.ans": "1\n" });
    expect((await judged(["a1"], { cwd })).verdict).toBe("WA");
    // The empty brute force counts as none.
    const files = { "problems/a1/input.format": "n:1..2", "problems/a1/data/sample/1.ans": "\n" };
    const { checkedAnswers } = await reportOf(["stress", "a1", "--runs", "2"], { cwd: write(cwd, files) });
    expect(checkedAnswers).toBe(false);
  },
);

const BINARY_SEARCH = `
let [low, high] = [1, 1e9], guess;
const ask = () => console.log((guess = Math.floor((low + high) / 2)));
require("readline").createInterface({ input: process.stdin }).on("line", (reply) => {
  if (reply === "=") process.exit(0);
  if (reply === "<") high = guess - 1;
  else low = guess + 1;
  ask();
});
ask();`;

const hasTools = { ...SLOW, skip: needs("python3").skip || needs("g++").skip };

test.each(["python", "cpp", "ts"])(
  "the checker and the interactor of new --lang %s work as they are",
  hasTools,
  async (lang) => {
    const cwd = folderWith({
      "right.js": 'console.log("2 1")',
      "wrong.js": "console.log(7)",
      "search.js": BINARY_SEARCH,
    });
    await triekit(["new", "c", "--lang", lang, "--checker"], { cwd });
    await triekit(["new", "i", "--lang", lang, "--interactive"], { cwd });
    write(cwd, pair("problems/c/data/sample/1", "1 2\n"));
    const verdicts = [];
    for (const args of ["c right.js", "c wrong.js", "i search.js", "i wrong.js"])
      verdicts.push((await judged(args.split(" "), { cwd })).verdict);
    expect(verdicts).toEqual(["AC", "WA", "AC", "WA"]);
  },
);

test.each(["taken", "../up", "a/b", "NUL"])("new %s is refused, and writes nothing", async (id) => {
  const cwd = folderWith({ "problems/taken/notes": "" });
  expect((await triekit(["new", id], { cwd })).exitCode).toBe(2);
  expect(readdirSync(cwd, { recursive: true })).toHaveLength(3);
});

test("for a problem of the kit, it says how to try that one", async () => {
  for (const options of [{}, { cwd: folderWith() }])
    expect((await triekit(["new", "hdu1251"], options)).stderr).toMatch(/run: .*judge.* hdu1251 (mine\.ts|SOLUTION)/);
});

test("the template of an earlier release still counts as not started", async () => {
  const old =
    'import { solve } from "triekit";\n\nsolve((input, output) => {\n  // Read with input.word("a word").\n});\n';
  const cwd = folderWith({ "p/solution.ts": old, "p/1.in": "1\n", "p/1.ans": "1\n" });
  expect((await triekit(["verify"], { cwd })).stderr).toContain("not started");
});
