// In stress and shrink, a Python program runs in a fork of one interpreter. It must behave as in a new process.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, isAlive, isWindows, reportOf } from "../../kit.ts";
import { needs, SLOW } from "../../tools.ts";

const ECHO = "print(input())";
const stress = (files, ...flags) =>
  reportOf(["stress", "a.py", "--seed", "1", ...flags], {
    cwd: folderWith({ "a.format": "n:1..6", "brute.py": ECHO, ...files }),
  });

describe("a forked Python", { skip: needs("python3").skip || isWindows }, () => {
  test.each([
    ["a changed module", "import math\nmath.runs = getattr(math, 'runs', 0) + 1\nprint(math.runs * int(input()))"],
    ["a thread", "import threading, time\nthreading.Thread(target=lambda: (time.sleep(0.01), print(input()))).start()"],
    ["atexit", "import atexit\natexit.register(print, input())\nexit()"],
    ["a file that is never closed", "def main(): out.write(open(0).read())\nout = open(1, 'w')\nmain()"],
    ["a module of the user's", "import heapq\nif __name__ == '__main__': heapq.echo()"],
  ])("passes with %s", SLOW, async (_, source) => {
    const files = { "a.py": source, "heapq.py": `def echo(): ${ECHO}` };
    expect(await stress(files)).toMatchObject({ runs: 6, failure: null, notices: [] });
  });

  test.each([
    ["RE", "1 / 0"],
    ["TLE", "while True: pass"],
    ["TLE", "import time; time.sleep(99)"],
    ["MLE", "large = b'x' * (200 << 20)"],
    ["OLE", "while True: print('x' * 9999)"],
  ])("gets %s for %s", SLOW, async (verdict, fault) => {
    const source = `n = int(input())\nif n > 3:\n  ${fault}\nprint(n)`;
    const { failure } = await stress({ "a.py": source }, "--time-limit", "0.5", "--memory-limit", "64");
    expect(failure).toMatchObject({ verdict, input: "4\n" });
    expect(JSON.stringify(failure)).not.toContain("fork-server");
  });

  test("is one interpreter for many inputs, and none is left at the end", async () => {
    const log = join(folderWith(), "parents");
    const logs = `import os\nprint(os.getppid(), file=open(${JSON.stringify(log)}, "a"))\n${ECHO}`;
    await stress({ "a.py": logs, "a.format": "n:1..30" });
    const parents = readFileSync(log, "utf8").trim().split("\n").map(Number);
    const interpreters = [...new Set(parents)];
    expect(parents).toHaveLength(30);
    expect(interpreters.length).toBeLessThanOrEqual(4);
    await expect.poll(() => interpreters.filter(isAlive), { timeout: 30_000 }).toEqual([]);
  });

  test("is not blamed for a failure that a new process does not have", SLOW, async () => {
    const source = "import sys\nprint(input() + ('x' if sys._getframe().f_back else ''))";
    expect(await stress({ "a.py": source })).toMatchObject({
      failure: null,
      stderr: expect.stringContaining("in a new process"),
    });
  });
});
