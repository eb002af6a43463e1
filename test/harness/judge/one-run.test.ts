// A verdict comes from one run. Another run may add a notice, but it never turns a failure into a pass.
import { join } from "node:path";
import { expect, test } from "vitest";
import { mayHaveQueued } from "../../../harness/judge/rerun.ts";
import { folderWith, judged, pair, reportOf, write } from "../../kit.ts";
import { SLOW } from "../../tools.ts";

/** The program prints 6, but in the processes for which `when` holds, it does `fault`. `count` starts at 1. */
function flaky(when, fault) {
  const cwd = folderWith({ ...pair("a", "5\n", "6\n"), "a.format": "n:5..5" });
  const counter = JSON.stringify(join(cwd, "processes"));
  const source = `const fs = require("fs");
    const depth = (n) => (n === 0 ? 0 : depth(n - 1) + 1);
    fs.appendFileSync(${counter}, "x");
    const count = fs.statSync(${counter}).size;
    try { if (${when}) ${fault}; else console.log(6); } finally {}`;
  return { cwd: write(cwd, { "a.js": source }) };
}

test.each([
  ["a wrong answer", "console.log(0)", "WA"],
  ["an overflow", 'throw new RangeError("Maximum call stack size exceeded")', "RE"],
])("%s in the first process stands", async (_, fault, verdict) => {
  const result = await judged(["a.js"], flaky("count === 1", fault));
  expect(result).toMatchObject({ verdict, stderr: expect.not.stringContaining("more stack") });
});

test("one failure with the plain stack does not show that the stack is the cause", async () => {
  const result = await judged(["a.js"], flaky("count === 2 || (count === 1 && !depth(30000))", "console.log(0)"));
  expect(result).toMatchObject({ verdict: "AC", stderr: expect.not.stringContaining("more stack") });
});

test("shrink checks the first run on its input", SLOW, async () => {
  const { cwd } = flaky("count === 1", "console.log(0)");
  write(cwd, { "brute.js": "console.log(6);" });
  expect((await reportOf(["shrink", "a.js", "a.in"], { cwd })).failure.verdict).toBe("WA");
});

test.each([
  [{ cpuMs: 5 }, false],
  [{ cpuMs: 700 }, true],
  [{ cpuMs: undefined }, true],
  [{ cpuMs: 700, queuedMs: 0 }, false],
])("a run that is stopped by the clock with %j may have waited for a core: %s", (figures, expected) => {
  expect(mayHaveQueued({ runLimits: { cpuMs: 1000 } }, { run: { exceeded: "wall", ...figures } })).toBe(expected);
});
