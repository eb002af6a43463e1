import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { displayWidth } from "../../../harness/report/width.ts";
import { ECHO, folderWith, judged, pair, reportOf, triekit } from "../../kit.ts";

const judge = (files, ...args) => judged(["a.js", ...args], { cwd: folderWith({ "a.js": ECHO, ...files }) });
const cph = { tests: [{ input: "1", output: "1" }], timeLimit: 3000 };

test.each([
  ["a.in and a.ans", pair("a", "1\n"), ["a"]],
  ["in.txt and ans.txt", { "in.txt": "1\n", "ans.txt": "1\n" }, ["in"]],
  ["a folder named test", { ...pair("test/2", "1\n"), ...pair("test/10", "1\n") }, ["test/2", "test/10"]],
  ["CompetiTest's names", { "a_input0.txt": "1\n", "a_output0.txt": "1\n" }, ["a_input0"]],
  ["cpbooster's names", { "a.in1": "1\n", "a.ans1": "1\n", "a.out1": "2\n" }, ["a.in1"]],
  ["cph's file", { ".cph/.a.js_0f.prob": JSON.stringify(cph) }, ["cph/1"]],
  ["its own cases alone", { ...pair("a_1", "1\n"), "b.js": ECHO, ...pair("b_1", "1\n", "2\n") }, ["a_1"]],
  ["no case of an unwritten problem", { ...pair("tests/a1", "1\n"), ...pair("tests/b1", "1\n", "2\n") }, ["tests/a1"]],
  ["a folder with its name and a script", { ...pair("a/1", "1\n"), "a/old.js": "" }, ["a/1"]],
  ["no case of a longer name", { ...pair("a", "1\n"), "ab.js": ECHO, ...pair("ab", "1\n", "2\n") }, ["a"]],
])("a source is judged on %s", async (_, files, names) => {
  const { verdict, cases } = await judge(files);
  expect({ verdict, names: cases.map(({ name }) => name) }).toEqual({ verdict: "AC", names });
});

test.each([
  ["no files", {}, /looked for a\.in/],
  ["another source's case", { "b.js": ECHO, ...pair("b", "1\n") }, /looked for a\.in/],
  ["the compiler's a.out", { "a.in": "1\n", "a.out": "\x7fELF" }, /a\.out is an executable/],
  [
    "the program's own output",
    { "a.js": 'require("fs").writeFileSync("output.txt", "1")', "input.txt": "1", "output.txt": "1" },
    /output\.txt is written by a\.js/,
  ],
])("with %s, the kit says why there is no case and how to name one", async (_, files, reason) => {
  const { exitCode, stderr } = await judge(files);
  expect({ exitCode, stderr }).toEqual({ exitCode: 2, stderr: expect.stringMatching(reason) });
  expect(stderr).toMatch(/judge.* a\.js INPUT ANSWER/);
});

test("an input and an answer can be named, and nothing is written beside them", async () => {
  const cwd = folderWith({ "a.js": ECHO, x: "1.0001\n", y: "1\n" });
  expect((await judged(["a.js", "x", "y"], { cwd })).verdict).toBe("WA");
  expect((await judged(["a.js", "x", "y", "--tolerance", "1e-3"], { cwd })).verdict).toBe("AC");
  expect(readdirSync(cwd).sort()).toEqual(["a.js", "x", "y"]);
});

test("a bare judge among sources says what to type, and otherwise keeps to the user's problems", async () => {
  const { stderr, exitCode } = await triekit(["judge"], { cwd: folderWith({ "b.js": ECHO }) });
  expect({ stderr, exitCode }).toEqual({ stderr: expect.stringMatching(/judge.* b\.js/), exitCode: 2 });
  const cwd = folderWith({ "problems/p/solution.js": ECHO, ...pair("problems/p/data/sample/1", "1\n") });
  expect((await reportOf(["judge"], { cwd })).runs.map(({ problem }) => problem)).toEqual(["p"]);
});

test("an answer in another order may be right, and the report says how to add a checker", async () => {
  const { cases } = await judge(pair("a", "1 2 3\n", "3 1 2\n"));
  expect(cases[0].hints.join()).toContain("--checker");
  expect((await judge(pair("a", "YES\n", "NO\n"))).cases[0].hints.join()).not.toContain("--checker");
});

test("a report with long names fits 80 columns", async () => {
  const name = "题解-with-a-rather-long-name";
  const cwd = folderWith({ [`${name}.js`]: ECHO, ...pair(`${name}_1`, "1 2 3\n", "3 1 2\n") });
  const { stdout } = await triekit(["judge", `${name}.js`], { cwd });
  const lines = stdout.split("\n").filter((line) => !line.includes("reproduce:"));
  expect(lines.filter((line) => displayWidth(line) > 80)).toEqual([]);
  expect(stdout).toContain("WA");
});

test("--save writes the failure beside the source, under a name that is free", async () => {
  const files = { "a.js": "console.log(1)", "brute.js": ECHO, "a.format": "n:1..9\n", ...pair("a_1", "1\n") };
  const cwd = folderWith(files);
  expect((await reportOf(["stress", "a.js", "--save"], { cwd })).saved).toBe("a_2.in");
  expect(readFileSync(join(cwd, "a_2.ans"), "utf8")).toBe("2\n");
  expect((await judged(["a.js"], { cwd })).cases.map(({ verdict }) => verdict)).toEqual(["AC", "WA"]);
});

test.each([
  ["triekit.yml", { "triekit.yml": "exclude: [old]" }],
  ["triekit.yaml.txt", { "triekit.yaml.txt": "exclude: [old]" }],
  ["problem.yaml.txt", { "problem.yaml.txt": "limits: { time_limit: 1 }" }],
  ["a2.sol", { "a2.dat": "1\n", "a2.sol": "2\n" }],
  ["both empty: a2.in", pair("a2", "")],
])("a pass comes with a line that has %s", async (text, files) => {
  const { verdict, stderr } = await judge({ ...pair("a", "1\n"), ...files });
  expect({ verdict, stderr }).toEqual({ verdict: "AC", stderr: expect.stringContaining(text) });
});
