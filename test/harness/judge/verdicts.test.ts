import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { folderWith, has, isAlive, isWindows, judged, spawnKit, triekit, write } from "../../kit.ts";
import { testWithTools } from "../../tools.ts";

const problem = {
  "problem.yaml": "compare: lines\nlimits: { time_limit: 20, memory: 64, output: 1, java: { memory: 48 } }",
  "data/sample/1.in": "never read\n".repeat(20_000),
  "data/sample/1.ans": "好\n",
};
const RIGHT = 'console.log("好");';

function judge(name, source, { flags = [], ...options } = {}) {
  return judged([".", name, ...flags], { cwd: folderWith({ ...problem, [name]: source }), ...options });
}

const HOG = "for (const all = []; ; ) all.push(Buffer.alloc(1 << 20, 1));";
const measuresMemory = !isWindows || has("gcc");
const quickly = { flags: ["--time-limit", "0.3"] };

test.each([
  ["AC", "a.ts", 'import { Trie } from "triekit"; const t: Trie = new Trie(["好"]); console.log(...t);'],
  ["AC", "a.js", `text = require("fs").readFileSync("/dev/stdin"); if (require.main === module) ${RIGHT}`],
  ["AC", "a.js", 'require("fs").writeFileSync("/dev/stdout", "好"); require("fs").writeFileSync("/dev/stderr", "!");'],
  ["AC", "a.mjs", `import "node:fs"; for await (const _ of process.stdin); if (import.meta.url) ${RIGHT}`],
  ["AC", "a.js", `const dive = (n) => n && 1 + dive(n - 1); dive(40_000); ${RIGHT}`],
  ["AC", "a.js", `for (let i = 0; i < 500; i++) require("fs").writeSync(2, "x".repeat(50_000)); ${RIGHT}`],
  ["WA", "a.js", 'console.log("坏");'],
  ["RE", "a.js", `${RIGHT} process.exitCode = 3;`],
  ["RE", "a.js", 'process.kill(process.pid, "SIGKILL");'],
  ["CE", "a.ts", 'import "./absent.ts";'],
  ["OLE", "a.js", 'for (;;) require("fs").writeSync(1, "x".repeat(50_000));'],
  ...(measuresMemory ? [["MLE", "a.js", HOG]] : []),
  ["TLE", "a.js", 'console.log("坏"); for (;;);', quickly],
  ["TLE", "a.js", "setTimeout(() => {}, 1e6);", quickly],
])("%s for %s: %s", async (verdict, name, source, options) => {
  expect(await judge(name, source, options)).toMatchObject({ verdict, exitCode: verdict === "AC" ? 0 : 1 });
});

const cpp = (body) => `#include <stdio.h>\n#include <stdlib.h>\nint main() { ${body} puts("好"); }`;
const java = (head, body) => `${head} { public static void main(String[] a) { ${body} System.out.println("好"); } }`;

testWithTools(
  "with %s, %s for %s: %s",
  [
    ["g++", "AC", "a.cpp", cpp("char line[99]; gets(line);")],
    ["g++", "AC", "a.cpp", cpp("volatile char stack[30 << 20]; stack[0] = 1;")],
    [
      "g++",
      "MLE",
      "a.cpp",
      cpp("volatile char* p = (char*)malloc(70 << 20); for (int i = 0; i < 70 << 20; i += 4096) p[i] = 1;"),
    ],
    ["g++", "CE", "a.cpp", cpp("oops")],
    ["gcc", "AC", "a.c", cpp("int class = 0;")],
    ["javac", "AC", "my file.java", `\ufeff/* class No { */ class Helper {} ${java("public class Main", "")}`],
    [
      "javac",
      "AC",
      "b.java",
      java("package p.q; public final class Other", "for (int i = 0; i < 999; i++) a = new String[99_999];"),
    ],
    ["javac", "MLE", "b.java", java("class Main", "long[] huge = new long[1 << 28];")],
    ["javac", "CE", "b.java", java("public class Main", "oops")],
    ["python3", "AC", "a.py", 'print("好")'],
    ["python3", "RE", "a.py", "import absent"],
    ["python3", "CE", "a.py", "print 1"],
  ],
  async (tool, verdict, name, source) => {
    const run = await judge(name, source);
    expect(run.verdict).toBe(verdict);
    if (verdict === "CE") expect(run.compilerOutput).toContain(name);
    if (tool === "javac" && verdict !== "CE") expect(run.limits.memoryMiB).toBe(48);
  },
);

test.skipIf(!has("g++"))("an edit to a header is built again", async () => {
  const cwd = folderWith({
    ...problem,
    "a.cpp": `#include "my $#.h"\n${cpp("if (FAIL) return 1;")}`,
    "my $#.h": "#define FAIL 0",
  });
  expect((await judged([".", "a.cpp"], { cwd })).verdict).toBe("AC");
  write(cwd, { "my $#.h": "#define FAIL 1" });
  expect((await judged([".", "a.cpp"], { cwd })).verdict).toBe("RE");
});

test("with only Node, it judges with a caveat, skips a C++ submission, and refuses a named C++ file", async () => {
  const failing = isWindows
    ? { "submissions/run_time_error/a.js": "throw 1;" }
    : { "submissions/memory_limit_exceeded/a.js": HOG };
  const submissions = { "submissions/accepted/a.cpp": "", ...failing };
  const options = { cwd: folderWith({ ...problem, ...submissions, "solution.js": RIGHT }), env: { PATH: "" } };
  const { exitCode, stdout, stderr } = await triekit(["judge", "."], options);
  expect({ exitCode, summary: stdout.trim().split("\n").pop() }).toEqual({
    exitCode: 0,
    summary: "2 of 2 runs as expected, 1 skipped",
  });
  expect(stderr).toMatch(/fallback meter.*\n.*a\.cpp needs g\+\+/);
  expect((await judged([".", "submissions/accepted/a.cpp"], options)).exitCode).toBe(2);
});

test.each([
  ["a limit", undefined],
  // Windows has no way to send it to a process.
  ...(isWindows ? [] : [["Ctrl-C", "SIGINT"]]),
])("%s ends a descendant that left its process group, and no temporary file is left", async (_, signal) => {
  const temporary = folderWith();
  const pidFile = join(folderWith(), "pid");
  const source = `
    const child = require("child_process").spawn(process.execPath, ["-e", "setTimeout(() => {}, 1e5)"], { detached: true });
    require("fs").writeFileSync(process.env.PID_PATH, String(child.pid));
    setTimeout(() => {}, 1e5);`;
  const judging = spawnKit(["judge", ".", "a.js", "--memory-limit", "500", "--time-limit", signal ? "60" : "1"], {
    cwd: folderWith({ ...problem, "a.js": source }),
    env: { TMPDIR: temporary, TEMP: temporary, PID_PATH: pidFile },
  });
  await vi.waitUntil(() => existsSync(pidFile) && readFileSync(pidFile, "utf8"), 60_000);
  if (signal) judging.kill(signal);
  expect((await judging).exitCode).toBe(signal ? 130 : 1);
  await vi.waitUntil(() => !isAlive(Number(readFileSync(pidFile, "utf8"))), 10_000);
  expect(readdirSync(temporary)).toEqual([]);
});
