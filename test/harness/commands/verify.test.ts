import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ECHO, folderWith, pair, reportOf, spawnKit, triekit, write } from "../../kit.ts";
import { needs, SLOW } from "../../tools.ts";

const verify = (cwd, ...args) => reportOf(["verify", ...args], { cwd });
const freshOf = ({ runs }) => runs.filter(({ cached }) => !cached).map(({ verdict }) => verdict);

const USES_HEADER = '#include <stdio.h>\n#include "one.h"\nint main() { printf("%d\\n", one()); }\n';
const header = (body) => `#include <time.h>\nstatic int one(void) { ${body} }\n`;
const FLAGS = "languages: { c: { flags: -I lib } }";
const repository = () =>
  folderWith({
    "triekit.yaml": FLAGS,
    "lib/one.h": header("\n#ifdef TWO\nreturn 2;\n#endif\nreturn 1;"),
    "p/main.c": USES_HEADER,
    ...pair("p/test/1", "1\n"),
  });

test("every layout is found, and a broken folder does not stop the others", async () => {
  const cwd = folderWith({
    ...{ "flat/a.js": ECHO, "flat/b.js": ECHO, "flat/a_brute.js": "", "flat/no-cases.js": "" },
    ...{ ...pair("flat/a_1", "1\n"), ...pair("flat/b", "1\n") },
    ...{ "abc/x/main.js": ECHO, "abc/x/util.js": "", ...pair("abc/x/tests/sample-1", "1\n") },
    ...{ "abc/y/any.js": ECHO, "abc/y/in.txt": "1\n", "abc/y/ans.txt": "1\n" },
    ...{ "problems/p/solution.js": ECHO, ...pair("problems/p/data/sample/1", "1\n") },
    ...{ "problems/broken/problem.yaml": "limits: [", "problems/broken/solution.js": ECHO },
    ...{ "unclear/c.js": ECHO, "unclear/d.js": ECHO, ...pair("unclear/test/1", "1\n") },
    ...{ "node_modules/kit/main.js": "", ...pair("node_modules/kit/test/1", "1\n") },
  });
  const { runs, skipped, notices, exitCode } = await verify(cwd, "--junit", "report.xml");
  const names = runs.map(({ problem, solution, verdict }) => `${problem} ${solution} ${verdict}`);
  expect(names).toEqual(["x main.js AC", "y any.js AC", "flat a.js AC", "flat b.js AC", "p solution.js AC"]);
  expect({ skipped, exitCode }).toMatchObject({ skipped: [{ problem: join("problems", "broken") }], exitCode: 2 });
  expect(notices.join()).toMatch(/not verified.*unclear.c\.js/);

  expect((await triekit(["verify", "flat", "abc", "--junit", "again.xml"], { cwd })).stdout).toBe(
    "4 of 4 solutions passed (4 unchanged)\n",
  );
  expect(readFileSync(join(cwd, "again.xml"), "utf8").match(/<testcase/g)).toHaveLength(4);
});

describe("a remembered result", needs("gcc"), () => {
  test.each([
    ["the source", { "p/main.c": USES_HEADER.replace("one())", "2)") }, "WA"],
    ["a header", { "lib/one.h": header("return 2;") }, "WA"],
    ["a new header that hides the old one", { "p/one.h": header("return 2;") }, "WA"],
    ["the flags", { "triekit.yaml": FLAGS.replace("lib", "lib -DTWO") }, "WA"],
    ["an answer", { "p/test/1.ans": "2\n" }, "WA"],
    ["an input", { "p/test/1.in": "2\n" }, "AC"],
    ["a new case", pair("p/test/2", "2\n"), "WA"],
    ["the limits", { "p/problem.yaml": "limits: { time_limit: 7 }" }, "AC"],
    ["a new checker", { "p/problem.yaml": "checker: check.js", "p/check.js": "process.exit(1)" }, "WA"],
  ])("does not hide a change of %s", SLOW, async (_, files, verdict) => {
    const cwd = repository();
    await verify(cwd);
    expect(freshOf(await verify(cwd))).toEqual([]);
    expect(freshOf(await verify(write(cwd, files)))).toEqual([verdict]);
  });

  test("does not hide a change of the checker's module", async () => {
    const files = { "p/problem.yaml": "checker: check.js", "p/check.js": 'require("../code.js")', "code.js": "" };
    const cwd = write(repository(), files);
    await verify(cwd);
    expect(freshOf(await verify(write(cwd, { "code.js": "process.exit(1)" })))).toEqual(["WA"]);
  });

  test("survives a fresh checkout in another folder, and --all ignores it", async () => {
    const [cwd, copy] = [write(repository(), { "p/test/1.in": "a fresh checkout" }), folderWith()];
    await verify(cwd);
    cpSync(cwd, copy, { recursive: true });
    rmSync(cwd, { recursive: true });
    expect(freshOf(await verify(copy))).toEqual([]);
    expect(freshOf(await verify(copy, "--all"))).toEqual(["AC"]);
  });

  test("gives the time to compare with, also after a failure", SLOW, async () => {
    const cwd = repository();
    await verify(cwd);
    await verify(write(cwd, { "lib/one.h": header("return 2;") }));
    expect(freshOf(await verify(cwd))).toEqual(["WA"]);
    write(cwd, { "lib/one.h": header("while (clock() < 0.2 * CLOCKS_PER_SEC) {} return 1;") });
    const { runs, exitCode } = await verify(cwd);
    expect({ exitCode, slower: runs[0].slower }).toMatchObject({ exitCode: 0, slower: { case: "test/1" } });
  });
});

describe("a Python solution", needs("python3"), () => {
  test("runs again when a new file hides a module that it imports", SLOW, async () => {
    const cwd = folderWith({ "a.py": "import colorsys\nprint(1)", ...pair("a", "1\n") });
    await verify(cwd);
    expect(freshOf(await verify(cwd))).toEqual([]);
    expect(freshOf(await verify(write(cwd, { "colorsys.py": "print(2)" })))).toEqual(["WA"]);
  });

  test("always runs if it changes its search path", async () => {
    const source = 'import os, sys\nsys.path.append(os.path.dirname(__file__) + "/lib")\nimport mine';
    const cwd = folderWith({ "b.py": source, "lib/mine.py": "print(1)", ...pair("b", "1\n") });
    await verify(cwd);
    expect(freshOf(await verify(cwd))).toEqual(["AC"]);
  });
});

test("under GitHub Actions, a failure is an annotation, and a program's output is no command", async () => {
  const cwd = folderWith({ "a,b/main.js": 'console.log("::warning::100%\\n##[error]")', ...pair("a,b/test/1", "1\n") });
  const { stdout } = await triekit(["verify"], { cwd, env: { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: cwd } });
  const commands = stdout.split("\n").filter((line) => /^\s*::|##\[/.test(line));
  expect(commands).toEqual([expect.stringMatching(/^::error file=a%2Cb\/main\.js,title=WA on test\/1::.*%0A.*100%25/)]);
});

test("what was finished before a Ctrl-C is kept", { ...SLOW, skip: process.platform === "win32" }, async () => {
  const cwd = folderWith({ "first.js": ECHO, ...pair("first", "1\n"), "second.js": "", ...pair("second", "1\n") });
  write(cwd, { "second.js": `require("fs").writeFileSync(${JSON.stringify(join(cwd, "started"))}, ""); for (;;);` });
  const running = spawnKit(["verify"], { cwd });
  await expect.poll(() => readFileSync(join(cwd, "started"), "utf8"), { timeout: 30_000 }).toBe("");
  running.kill("SIGINT");
  expect((await running).exitCode).toBe(130);
  const { stdout } = await spawnKit(["verify"], { cwd: write(cwd, { "second.js": ECHO }) });
  expect(stdout).toContain("2 of 2 solutions passed (1 unchanged)");
});

test("a pass is not remembered if a module was edited during the run", async () => {
  const cwd = folderWith({ "one.js": "exports.one = 1;", ...pair("a", "1\n") });
  const edit = `require("fs").writeFileSync(${JSON.stringify(join(cwd, "one.js"))}, "exports.one = 2;");`;
  write(cwd, { "a.js": `console.log(require("./one.js").one);\n${edit}` });
  expect(freshOf(await verify(cwd))).toEqual(["AC"]);
  expect(freshOf(await verify(cwd))).toEqual(["WA"]);
});

test("a solution that gets slower in small steps is reported, once", SLOW, async () => {
  const cwd = folderWith(pair("a", "", "1\n"));
  const reports = [];
  for (const ms of [400, 600, 1000, 1500]) {
    const burn = `for (let time = { user: 0, system: 0 }; time.user + time.system < ${ms}e3; ) time = process.cpuUsage();`;
    const { runs } = await verify(write(cwd, { "a.js": `${burn} console.log(1);` }));
    reports.push(runs[0].slower !== null);
  }
  expect(reports).toEqual([false, false, true, false]);
});

test("a folder whose name starts with the repository's is not a part of it", { ...needs("gcc"), ...SLOW }, async () => {
  const parent = folderWith();
  const verdicts = [];
  for (const year of [1, 2]) {
    const library = write(join(parent, `cp${year}-lib`), { "one.h": header(`return ${year};`) });
    const config = JSON.stringify({ languages: { c: { flags: `-I "${library}"` } } });
    const files = { ".git/HEAD": "", "triekit.yaml": config, "a.c": USES_HEADER, ...pair("a", "1\n") };
    verdicts.push((await verify(write(join(parent, `cp${year}`), files))).runs[0].verdict);
  }
  expect(verdicts).toEqual(["AC", "WA"]);
});
