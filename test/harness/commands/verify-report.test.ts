import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ECHO, folderWith, pair, reportOf, triekit, write } from "../../kit.ts";
import { SLOW } from "../../tools.ts";

const problem = (folder, source, text = "1\n") => ({
  [`${folder}/main.js`]: source,
  ...pair(`${folder}/test/1`, text),
});
const GOOD = problem("good", ECHO);

test("a blank source and a template are not started, unless they have passed before", SLOW, async () => {
  const cwd = folderWith({
    ...{ ...GOOD, ...problem("blank", "\r\n"), ...problem("mine", "// mine\r\n") },
    ...{ ...problem("x", "// todo", "2\n"), ...problem("y", "// todo", "3\n") },
    ...{ "triekit.yaml": "languages: { javascript: { template: start.js } }", "start.js": "// mine\n" },
  });
  const { runs, skipped, exitCode } = await reportOf(["verify"], { cwd });
  expect({ exitCode, runs: runs.length }).toEqual({ exitCode: 0, runs: 1 });
  expect(skipped.map(({ problem, reason }) => `${problem} ${reason.slice(0, 11)}`)).toEqual(
    ["blank", "mine", "x", "y"].map((name) => `${name} not started`),
  );
  const after = await triekit(["verify"], { cwd: write(cwd, { "good/main.js": "// todo" }) });
  expect(after).toMatchObject({ exitCode: 1, stdout: expect.stringContaining("1 failed, 4 not started") });
});

test.each(["console.log(0);", "throw 1;"])("%j is no template, even if two problems have it", async (source) => {
  const cwd = folderWith({ ...problem("x", source, "2\n"), ...problem("y", source, "3\n") });
  expect(await triekit(["verify"], { cwd })).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining("2 failed"),
  });
});

test("a shared source that prints nothing is a failure, if one of its modules has a trie", async () => {
  const source = 'import { words } from "../words.js";\nfor (const word of words) console.log(word);';
  const words = 'import { Trie } from "triekit";\nexport const words = new Trie();';
  const cwd = folderWith({ ...problem("x", source, "2\n"), ...problem("y", source, "3\n"), "words.js": words });
  expect(await triekit(["verify"], { cwd })).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining("2 failed"),
  });
});

test("two copies of one wrong solution are failures", async () => {
  const cwd = folderWith({ ...problem("x", "// wrong"), ...problem("x copy", "// wrong") });
  expect((await triekit(["verify"], { cwd })).stdout).toContain("2 failed");
});

test("a new failure is shown in full and marked, and old ones get a line each", SLOW, async () => {
  const old = [1, 2, 3, 4].map((number) => problem(`old/${number}`, `// ${number}`));
  const cwd = folderWith(Object.assign({}, GOOD, ...old));
  await triekit(["verify"], { cwd });
  const { stdout } = await triekit(["verify"], { cwd: write(cwd, { "good/main.js": "console.log(2)" }) });
  expect(stdout.match(/first difference/g)).toHaveLength(1);
  expect(stdout.trimEnd().split("\n").slice(-3, -1)).toEqual([
    `WA  ${join("old/4/main.js")} on test/1`,
    `WA  ${join("good/main.js")} (new) on test/1`,
  ]);
});

test.each(["[old/**]", "old/", "['.\\old\\1\\*.js']"])(
  "exclude: %s leaves a solution out, with no notice",
  async (globs) => {
    const cwd = folderWith({ ...GOOD, ...problem("old/1", "// wrong"), "triekit.yaml": `exclude: ${globs}` });
    const { runs, notices, exitCode } = await reportOf(["verify"], { cwd });
    expect({ runs: runs.length, notices: notices.filter((line) => line.includes("old")), exitCode }).toEqual({
      runs: 1,
      notices: [],
      exitCode: 0,
    });
  },
);

test("an interactive solution is named and skipped, and test files that are not read are named", async () => {
  const cph = JSON.stringify({ tests: [{ input: "1", output: "1" }], interactive: true });
  const cwd = folderWith({
    ...GOOD,
    "i.js": ECHO,
    ".cph/.i.js_0.prob": cph,
    "abc/testcases/a.yml": "",
    ".cph/.gone.js_0.prob": cph,
  });
  const { stderr, exitCode } = await triekit(["verify"], { cwd });
  expect(exitCode).toBe(0);
  for (const text of ['"// triekit: --interactor FILE"', "a.yml", "gone.js"]) expect(stderr).toContain(text);
});

test("a solution that has passed is still judged after another source is put beside it", async () => {
  const cwd = folderWith({ "lone/sol.js": ECHO, ...pair("lone/1", "1\n") });
  await triekit(["verify"], { cwd });
  const { runs } = await reportOf(["verify"], {
    cwd: write(cwd, { "lone/sol.js": "// broken", "lone/slow.js": ECHO }),
  });
  expect(runs).toMatchObject([{ solution: "sol.js", verdict: "WA" }]);
});

test("a solution that has passed is named when its cases are gone", async () => {
  const cwd = folderWith({ ...GOOD, ...problem("bare", ECHO, "2\n") });
  await triekit(["verify"], { cwd });
  rmSync(join(cwd, "bare/test"), { recursive: true });
  const { notices } = await reportOf(["verify"], { cwd });
  expect(notices).toContain(`not verified, since its cases are gone: ${join("bare/main.js")}`);
});

test("a pass in another repository does not make a failure new", async () => {
  await triekit(["verify"], { cwd: folderWith(problem("same", ECHO, "7\n")) });
  const { stdout } = await triekit(["verify"], { cwd: folderWith(problem("same", "// wrong", "8\n")) });
  expect(stdout).toContain("main.js on test/1");
});

test("a checker that a comment names, and an excluded source, are no rivals of the solution", async () => {
  const files = {
    "p/sol.js": "// triekit: --checker sums.js",
    "p/sums.js": "",
    "p/scratch.js": ECHO,
    ...pair("p/1", "1\n"),
  };
  const { runs } = await reportOf(["verify"], {
    cwd: folderWith({ ...files, "triekit.yaml": "exclude: '**/scratch.js'" }),
  });
  expect(runs).toMatchObject([{ solution: "sol.js", verdict: "AC" }]);
});
