// @module-tag slow
// The rules for warm runs in stress. run/warm.test.ts compares single runs with those of new processes.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, has, isAlive, isWindows, reportOf, spawnKit, triekit } from "../../kit.ts";

const ECHO = "print(input())";
const folderOf = (files) => folderWith({ "a.format": "n:1..6", "brute.py": "print(int(input()))", ...files });
const stress = (files, ...flags) =>
  reportOf(["stress", Object.keys(files)[0], "--seed", "1", ...flags], { cwd: folderOf(files) });
const skip = isWindows || !has("python3");

/** A Python expression that counts its own evaluations, in all processes. */
function counter() {
  const log = JSON.stringify(join(folderWith(), "log"));
  return `(print(file=open(${log}, "a"), flush=True) or len(open(${log}).read()))`;
}

const FAULTY_FROM_FOUR = {
  "a.py": (fault) => `n = int(input())\nif n > 3:\n  ${fault}\nprint(n)`,
  "a.js": (fault) => `const n = +require("fs").readFileSync(0);\nif (n > 3) { ${fault} }\nconsole.log(n);`,
  "a.java": (
    fault,
  ) => `public class Main { static byte[] kept; public static void main(String[] args) throws Exception {
    int n = new java.util.Scanner(System.in).nextInt(); if (n > 3) { ${fault} } System.out.println(n); } }`,
};

describe("limits", { skip }, () => {
  test.for([
    ["a.py", "RE", "1 / 0"],
    ["a.py", "TLE", "while True: pass"],
    ["a.py", "TLE", "import time; time.sleep(99)"],
    ["a.py", "MLE", "large = b'x' * (200 << 20)"],
    ["a.py", "OLE", "while True: print('x' * 9999)"],
    ["a.js", "RE", "null.length;"],
    ["a.js", "TLE", "for (;;);"],
    ["a.js", "TLE", "setInterval(() => {}, 50);"],
    ["a.js", "MLE", "Buffer.alloc(100 << 20, 1);"],
    ["a.js", "OLE", "for (;;) console.log('x'.repeat(99999));"],
    ["a.java", "RE", "n /= 0;"],
    ["a.java", "TLE", "while (n > 0) n |= 1;"],
    ["a.java", "MLE", "kept = new byte[90 << 20];"],
  ])("%s gets %s for %s", async ([file, verdict, fault], { skip }) => {
    skip(file.endsWith("java") && !has("javac"));
    const files = { [file]: FAULTY_FROM_FOUR[file](fault) };
    const { failure } = await stress(files, "--time-limit", "1", "--memory-limit", "64");
    expect(failure).toMatchObject({ verdict, input: "4\n", intermittent: false });
    expect(JSON.stringify(failure)).not.toContain("servers");
  });

  test("Ctrl-C ends a warm run that never returns", async () => {
    const log = join(folderWith({ pid: "" }), "pid");
    const hang = `require("fs").writeFileSync(${JSON.stringify(log)}, String(process.pid)); for (;;);`;
    const cwd = folderOf({ "a.js": FAULTY_FROM_FOUR["a.js"](hang) });
    const running = spawnKit(["stress", "a.js", "--time-limit", "100"], { cwd });
    await expect.poll(() => readFileSync(log, "utf8"), { timeout: 60_000 }).not.toBe("");
    const pid = Number(readFileSync(log, "utf8"));
    running.kill("SIGINT");
    expect((await running).exitCode).toBe(130);
    await expect.poll(() => isAlive(pid), { timeout: 30_000 }).toBe(false);
  });
});

describe("servers", { skip }, () => {
  test("are replaced, serve several inputs each, and do not outlive the command", async () => {
    const log = join(folderWith(), "parents");
    const logs = `import os\nprint(os.getppid(), file=open(${JSON.stringify(log)}, "a"))\n${ECHO}`;
    await stress({ "a.py": logs, "a.format": "n:1..100" });
    const parents = [...new Set(readFileSync(log, "utf8").trim().split("\n").map(Number))];
    expect(parents.length).toBeGreaterThan(10);
    expect(parents.length).toBeLessThan(40);
    await expect.poll(() => parents.filter(isAlive), { timeout: 30_000 }).toEqual([]);
  });

  test.skipIf(!has("gcc"))("end the processes that a fork has left, before the next run", async () => {
    const log = JSON.stringify(join(folderWith(), "children"));
    const source = `import os, time
def is_alive(pid):
    time.sleep(0.02)
    return os.path.exists(f"/proc/{pid}") and "zombie" not in open(f"/proc/{pid}/status").read()
log = open(${log}, "a+")
log.seek(0)
left = [child for parent, child in map(str.split, log) if int(parent) == os.getppid()][-1:]
child = os.fork()
if child == 0: time.sleep(99)
print(os.getppid(), child, file=log, flush=True)
print(input() + "!" * any(map(is_alive, left)))`;
    expect(await stress({ "a.py": source, "a.format": "n:1..30" })).toMatchObject({ failure: null, notices: [] });
  });
});

describe("a failure", { skip }, () => {
  const wrongOnFive = (condition) => `n = int(input())\nprint(n + (n == 5 and ${condition}))`;

  test("that depends on the order of a set is found", async () => {
    const commonest = (letters) => `s = input()\nprint(max(${letters}, key=s.count))`;
    const files = { "a.py": commonest("set(s)"), "brute.py": commonest("sorted(set(s))"), "a.format": "s:[ab]{1,7}" };
    expect((await stress(files)).failure).toMatchObject({ verdict: "WA" });
  });

  test("that comes in one run of three is a failure, and the report says so", async () => {
    const cwd = folderOf({ "a.py": wrongOnFive(`${counter()} % 3 == 1`) });
    const { stdout, exitCode } = await triekit(["stress", "a.py"], { cwd });
    expect([exitCode, stdout]).toEqual([1, expect.stringContaining("does not happen every time")]);
  });

  test("that never comes back is not blamed, but its input is named", async () => {
    const cwd = folderOf({ "a.py": wrongOnFive(`${counter()} == 1`) });
    const { stdout, stderr, exitCode } = await triekit(["stress", "a.py"], { cwd });
    expect(exitCode).toBe(0);
    expect(stdout).toContain("One run failed");
    expect(stdout).not.toMatch(/No failure|all 6/);
    expect(readFileSync(stderr.match(/The input is in (.*)/)[1], "utf8")).toBe("5\n");
  });
});

describe("a program that fails only in a server is not blamed", { skip }, () => {
  const IS_WARM = "import sys\nis_warm = sys._getframe().f_back is not None\n";

  test.each([
    ["a solution", { "a.py": `${IS_WARM}print(input() + "x" * is_warm)` }],
    ["a brute force", { "a.py": ECHO, "brute.py": `${IS_WARM}n = int(input())\nprint(n // (n != 4 or not is_warm))` }],
    ["a validator", { "a.py": ECHO, "validate.py": `${IS_WARM}exit(is_warm and input() == "4")` }],
    ["a generator", { "a.py": ECHO, "gen.py": `${IS_WARM}n = int(sys.argv[1])\nprint(n // (n != 4 or not is_warm))` }],
  ])("as %s", async (_, files) => {
    expect(await stress(files, "--runs", "6")).toMatchObject({ runs: 6, failure: null, notices: [] });
  });

  test("as the problem's own solution", async () => {
    const own = `${IS_WARM}n = input()\nprint("" if is_warm and n == "4" else n)`;
    const cwd = folderWith({ "input.format": "n:1..6", "solution.py": own, "a.py": ECHO });
    expect(await reportOf(["stress", ".", "a.py"], { cwd })).toMatchObject({ runs: 6, failure: null });
  });
});

test.skipIf(skip).each([
  ["ignores its seed", () => `print(${counter()} % 20)`, "shrink"],
  ["uses its seed", () => "import sys\nprint(int(sys.argv[1]) % 20)", "stress"],
])("with a generator that %s, the printed command shows the failure again", async (_, generator, command) => {
  const cwd = folderWith({ "a.py": "n = int(input())\nprint(n + (n == 12))", "brute.py": ECHO, "gen.py": generator() });
  const first = await triekit(["stress", "a.py", "--seed", "1", "--runs", "15"], { cwd });
  const args = first.stdout.match(/^repeat: .* run \w+ -- (.*)/m)[1].split(" ");
  expect(first.stdout).toContain(`run ${command} --`);
  expect((await reportOf([command, ...args], { cwd })).failure).toMatchObject({ input: "12\n" });
});
