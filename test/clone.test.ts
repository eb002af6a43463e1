// A user works in a checkout: they add problems, change lib/, and ask what broke.
import { appendFileSync, cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cloneWith, ECHO, kitRoot, pair, run, write } from "./kit.ts";
import { SLOW } from "./tools.ts";

const TEST_SETUP = ["kit", "setup", "progress", "watchdog", "tools"].map((name) => `test/${name}.ts`);

const COUNTS = `import { solve, Trie } from "triekit";
solve((input, output) => output.line(new Trie([input.word("a word")]).countPrefix("a")));`;
const problem = (id, solution, answer = "1\n") => ({
  [`problems/${id}/solution.ts`]: solution,
  ...pair(`problems/${id}/data/sample/1`, "ab\n", answer),
});

test("verify and judge do not leave out the kit's problems in silence", SLOW, async () => {
  const { root, kit } = cloneWith("poj2001");
  for (const slow of ["generate.ts", "submissions"]) rmSync(join(root, "problems/poj2001", slow), { recursive: true });
  write(root, problem("mine", COUNTS));
  expect((await kit("verify")).stdout).toBe("2 of 2 solutions passed (0 unchanged)\n");
  expect((await kit("judge")).stderr).toMatch(/the kit's own problems are not judged.*: poj2001/);
});

test("an edit of lib/ affects only the programs that import it", SLOW, async () => {
  const { root, kit } = cloneWith();
  const log = join(root, "generated.log");
  write(root, {
    ...problem("trie", COUNTS),
    ...problem("plain", ECHO, "ab\n"),
    "problems/trie/brute.ts": 'export const expectedOutput = () => "1\\n";',
    "problems/trie/generate.ts": `export const cases = {
      one: () => (require("fs").appendFileSync(${JSON.stringify(log)}, "x"), "a\\n") };`,
  });
  const trie = readFileSync(join(root, "lib/trie/trie.ts"), "utf8");
  const verifyWith = async (ending, ...flags) => {
    write(root, { "lib/trie/trie.ts": trie + ending });
    return (await kit("verify", ...flags)).stdout;
  };
  await kit("verify");

  expect(await verifyWith("// An edit.")).toBe("2 of 2 solutions passed (1 unchanged)\n");
  const burn = "for (let time = { user: 0, system: 0 }; time.user + time.system < 5e5; ) time = process.cpuUsage();";
  expect(await verifyWith(burn)).toMatch(/^slower problems.trie.solution\.ts/);
  expect(await verifyWith("Trie.prototype.countPrefix = () => 7;")).toMatch(/WA .*trie.solution\.ts \(new\)/);
  const { runs } = JSON.parse(await verifyWith("}", "--json"));
  expect(runs).toMatchObject([
    { problem: "plain", cached: true },
    { problem: "trie", verdict: "CE", compilerOutput: expect.stringMatching(/lib.trie.trie\.ts/) },
  ]);
  expect(await kit("draw", "a")).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("does not build") });
  expect(readFileSync(log, "utf8")).toBe("x");

  await verifyWith("const { add } = Trie.prototype; Trie.prototype.add = function () { return add.call(this, 'z'); };");
  expect((await kit("draw", "a")).stdout).toContain("z  pass 1");
});

test("npm test judges the user's problems, and skips one that is not started", SLOW, async () => {
  const { root, kit } = cloneWith();
  for (const path of [...TEST_SETUP, "test/problems"])
    cpSync(join(kitRoot, path), join(root, path), { recursive: true });
  await kit("new", "later");
  write(root, {
    ...problem("right", COUNTS),
    ...problem("wrong", COUNTS, "2\n"),
    "problems/contest/a.js": "console.log(2);",
    ...pair("problems/contest/a", "1\n"),
    "problems/right/second-try.ts": COUNTS,
  });
  const vitest = ["node_modules/vitest/vitest.mjs", "run", "--reporter=json"];
  const { stdout, stderr } = await run(process.execPath, vitest, { cwd: root });
  const tests = JSON.parse(stdout).testResults[0].assertionResults;
  expect(Object.fromEntries(tests.map(({ title, status }) => [title, status]))).toEqual({
    contest: "failed",
    later: "skipped",
    right: "passed",
    wrong: "failed",
  });
  expect(stderr).toMatch(/not verified.*second-try\.ts/);
});

test("the type checker and tsx see an edit of lib/ from a file at the top level", SLOW, async () => {
  const { root } = cloneWith();
  const trie = readFileSync(join(root, "lib/node-trie.ts"), "utf8");
  const call = 'console.log(new NodeTrie().added() + "!");';
  write(root, {
    "lib/node-trie.ts": trie.replace("export class NodeTrie {", '$& added(): string { return "new"; }'),
    "mine.ts": `import { NodeTrie, Reader } from "triekit"; let input: Reader; ${call}`,
    "other.mjs": `import { NodeTrie } from "triekit"; ${call}`,
  });
  const node = (...args) => run(process.execPath, args, { cwd: root });
  const checked = await node("node_modules/typescript/bin/tsc", "--listFiles");
  expect(checked).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/mine\.ts.*other\.mjs/s) });
  for (const file of ["mine.ts", "other.mjs"]) expect((await node("--import", "tsx", file)).stdout).toBe("new!\n");
});

test("an endless loop in lib/ ends npm test, and its test file is named", SLOW, async () => {
  const { root } = cloneWith();
  for (const path of [...TEST_SETUP, "test/lib/nodes.test.ts"]) cpSync(join(kitRoot, path), join(root, path));
  appendFileSync(join(root, "lib/node-trie.ts"), "NodeTrie.prototype.find = () => { for (;;); };");
  const env = { TRIEKIT_TEST_SECONDS: "8" };
  expect(await run(process.execPath, ["node_modules/vitest/vitest.mjs", "run"], { cwd: root, env })).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/test\/lib\/nodes\.test\.ts.* has not ended/),
  });
});

test("a broken trie fails two problems that share a solution, also if it prints nothing", SLOW, async () => {
  const { root, kit } = cloneWith();
  const listsWords = COUNTS.replace(/output\.line.*/, '[...new Trie(["1"])].forEach((word) => output.line(word)));');
  write(root, { ...problem("one", listsWords), ...problem("two", listsWords), "problems/two/data/sample/1.in": "c\n" });
  appendFileSync(join(root, "lib/trie/trie.ts"), "Trie.prototype.words = function* () {};");
  expect(await kit("verify")).toMatchObject({ exitCode: 1, stdout: expect.stringContaining("2 failed") });
});

test("solve gives a user's file in the folder of a kit problem the large stack", SLOW, async () => {
  const { root, kit } = cloneWith("hdu1251");
  write(root, {
    "problems/hdu1251/mine.ts": "const depth = (n) => (n ? depth(n - 1) + 1 : 0); console.log(depth(1e5));",
  });
  expect((await kit("solve", "problems/hdu1251/mine.ts")).stdout).toBe("100000\n");
});
