import { cpSync, readFileSync } from "node:fs";
import { symlink } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { cloneWith, folderWith, kitRoot, run, spawnKit, triekit, write } from "../../kit.ts";
import { SLOW } from "../../tools.ts";

const input = "ab\nac\n\na\nab\nb\n";
const answers = { exitCode: 0, stdout: "2\n1\n0\n", stderr: "" };

test("npm run solve prints the answers and nothing else", async () => {
  expect(await run("npm", ["run", "solve", "hdu1251"], { input })).toMatchObject(answers);
});

test("a file is found from where the user stood", async () => {
  const result = await run("npm", ["--prefix", kitRoot, "run", "solve", "HDU-1251", "my input.txt"], {
    cwd: folderWith({ "my input.txt": input }),
  });
  expect(result).toMatchObject(answers);
});

test("refused input is one line and exit code 1", async () => {
  expect(await run("npm", ["run", "solve", "hdu5687"], { input: "1\nfind a\n" })).toMatchObject({
    exitCode: 1,
    stdout: "",
    stderr: 'error: line 2: expected a command (insert, delete, search), found "find"\n',
  });
});

test("answers come as soon as their input has", async () => {
  const solving = spawnKit(["solve", "hdu1251"]);
  solving.stdin.write("ab\nac\n\na\na");
  await new Promise((resolve) => solving.stdout.once("data", resolve));
  solving.stdin.end("b\nb\n");
  expect(await solving).toMatchObject(answers);
});

test("a closed pipe is no error", async () => {
  const solving = spawnKit(["solve", "hdu1251"], {
    input: `a\n\n${"a\n".repeat(1_000_000)}`,
    buffer: { stdout: false },
  });
  solving.stdout.once("data", () => solving.stdout.destroy());
  expect(await solving).toMatchObject({ exitCode: 0, stderr: "" });
});

test.each([
  [["solve", "hdu1251", "absent.txt"], /no such file.*absent\.txt/],
  [["solve", "hdu1251", "lib"], /found the folder lib/],
  [["solve", "./absent"], /no such folder/],
  [["solve"], /missing required argument/],
  [["bundle", "absent.ts"], /no such file/],
])("%j is a wrong call", async (args, message) => {
  const { exitCode, stdout, stderr } = await triekit(args);
  expect({ exitCode, stdout, lines: stderr.trim().split("\n") }).toEqual({
    exitCode: 2,
    stdout: "",
    lines: [expect.stringMatching(message)],
  });
});

test("a flag that npm took for itself is honoured, or named if its value is lost", SLOW, async () => {
  const judge = (...flags) => run("npm", ["run", "judge", "hdu1251", ...flags]);
  expect(JSON.parse((await judge("--case=sample", "--json")).stdout).runs[0].cases).toHaveLength(1);
  expect(await judge("--case", "sample")).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("npm took --case"),
  });
});

// A user may have added any problems to this checkout, so the ids are looked up in a copy.
test("a number is an id unless it is ambiguous, and a wrong id gets the nearest ones", SLOW, async () => {
  const { root, kit } = cloneWith("hdu1251", "hdu5687");
  expect((await kit("bundle", "1251")).exitCode).toBe(0);
  expect(await kit("solve", "hdu1215")).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/nearest are hdu1251/),
  });
  write(root, { "problems/poj1251/problem.yaml": "" });
  expect((await kit("solve", "1251")).stderr).toContain("hdu1251 or poj1251");
});

test("list shows limits and what a problem teaches", async () => {
  expect((await triekit(["list"])).stdout).toMatch(/hdu1671 +1 s +32 MiB +prefix conflicts +Phone List/);
});

test("edits to a solution and to the library are never served stale, also to runs at once", SLOW, async ({ skip }) => {
  const copy = folderWith({ "problems/p/solution.ts": 'import { mark } from "triekit"; console.log(mark, 1);' });
  for (const part of ["lib", "harness", "package.json"])
    cpSync(join(kitRoot, part), join(copy, part), { recursive: true });
  await symlink(join(kitRoot, "node_modules"), join(copy, "node_modules"), "junction").catch(() =>
    skip("no links to folders"),
  );
  const index = readFileSync(join(copy, "lib/index.ts"), "utf8");
  const solveAfter = async (files) => {
    write(copy, files);
    await setTimeout(50); // A file that is newer than the start of its build is not cached at all.
    const runs = [1, 2, 3].map(() => run("node", ["harness/launch.js", "solve", "p"], { cwd: copy, input: "" }));
    return [...new Set((await Promise.all(runs)).map(({ stdout, stderr }) => stdout + stderr))];
  };
  expect(await solveAfter({ "lib/index.ts": `${index}export const mark = "a";` })).toEqual(["a 1\n"]);
  expect(await solveAfter({ "lib/index.ts": `${index}export const mark = "b";` })).toEqual(["b 1\n"]);
  const edited = 'import { mark } from "triekit"; console.log(mark, 2);';
  expect(await solveAfter({ "problems/p/solution.ts": edited })).toEqual(["b 2\n"]);
});

test("a bundle with a top-level await is CommonJS that runs anywhere", async () => {
  const source = 'import { readFileSync } from "node:fs"; console.log(await readFileSync(0, "utf8"));';
  const { stdout } = await triekit(["bundle", "a.mts"], { cwd: folderWith({ "a.mts": source }) });
  const cwd = folderWith({ "main.cjs": stdout });
  expect((await run("node", ["main.cjs"], { cwd, input: "hi" })).stdout).toBe("hi\n");
});

test("a bundle carries only the structures that it imports", async () => {
  const classes = async (id) => (await triekit(["bundle", id])).stdout.match(/\b(\w*Trie|RouteTable)(?= = class)/g);
  expect([await classes("hdu1251"), await classes("set-xor-min")]).toEqual([["Trie"], ["BinaryTrie"]]);
});

test("--version prints the package's version", async () => {
  const { version } = JSON.parse(readFileSync(join(kitRoot, "package.json"), "utf8"));
  expect(await triekit(["--version"])).toEqual({ exitCode: 0, stdout: `${version}\n`, stderr: "" });
});
