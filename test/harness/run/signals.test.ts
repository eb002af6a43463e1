// @module-tag slow
// Windows cannot send these signals to a process.
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { ECHO, folderWith, has, isAlive, isWindows, pair, readNumber, spawnKit } from "../../kit.ts";

const WRITES_PID = 'require("fs").writeFileSync(PID_FILE, String(process.pid));';

/** Starts the kit, and waits until one of the programs has written its process id to PID_FILE. */
async function started(args, files) {
  const pidFile = join(folderWith(), "pid");
  const withPath = ([name, text]) => [name, text.replace("PID_FILE", () => JSON.stringify(pidFile))];
  const cwd = folderWith(Object.fromEntries(Object.entries(files).map(withPath)));
  if (files.compiler) chmodSync(join(cwd, "compiler"), 0o755);
  const kit = spawnKit(args, { cwd, env: { TMPDIR: folderWith() } });
  return { kit, pid: await vi.waitUntil(() => readNumber(pidFile), 60_000) };
}

const ends = (pid) => vi.waitUntil(() => !isAlive(pid), 60_000);

describe.skipIf(isWindows)("signals", () => {
  test("Ctrl-C during a build also ends the compiler's child", async () => {
    const { kit, pid } = await started(["judge", "./p", "a.x"], {
      ...pair("p/1", ""),
      "triekit.yaml": "languages: { x: { extensions: [.x], build: ./compiler, run: 'true' } }",
      compiler: `#!/bin/sh\n"${process.execPath}" child.cjs &\nwait`,
      "child.cjs": `${WRITES_PID} setTimeout(() => {}, 1e5);`,
      "a.x": "",
    });
    kit.kill("SIGINT");
    expect((await kit).exitCode).toBe(130);
    await ends(pid);
  });

  test("Ctrl-C ends a brute force that never returns", async () => {
    const { kit, pid } = await started(["stress", "."], {
      "input.format": "n:1..9",
      "solution.js": ECHO,
      "brute.js": `export function expectedOutput() { ${WRITES_PID} for (;;); }`,
    });
    kit.kill("SIGINT");
    expect((await kit).exitCode).toBe(130);
    await ends(pid);
  });

  test("Ctrl-C during shrinking prints the smallest input so far", async () => {
    const { kit } = await started(["shrink", ".", "a.js", "big.txt", "--json"], {
      "input.format": "n:1..999\na[n]:1..9",
      "big.txt": `500\n${"7 ".repeat(500)}\n`,
      "a.js": `const n = parseInt(require("fs").readFileSync(0)); if (n < 300) { ${WRITES_PID} } if (n > 200) throw 1;`,
    });
    kit.kill("SIGINT");
    const { exitCode, stdout } = await kit;
    expect([exitCode, JSON.parse(stdout)]).toMatchObject([
      1,
      { caveat: "shrinking was interrupted", failure: { verdict: "RE" } },
    ]);
  });

  test("Ctrl-C during shrinking does not wait for a program, and starts no other", async () => {
    const { kit, pid } = await started(["shrink", ".", "a.js", "big.txt", "--json", "--time-limit", "900"], {
      "input.format": "n:1..999",
      "big.txt": "500\n",
      "a.js": `if (parseInt(require("fs").readFileSync(0)) === 500) throw 1; ${WRITES_PID} for (;;);`,
    });
    kit.kill("SIGINT");
    expect(JSON.parse((await kit).stdout).failure).toMatchObject({ verdict: "RE", input: "500\n" });
    await ends(pid);
  });

  test("Ctrl-C stops the making of a full-size input", async () => {
    const { kit } = await started(["stress", "a.js", "--runs", "1"], {
      "a.format": "n:1..5e6\nrepeat n\n  x:1..1e18\n  where x % 997 == 0",
      "a.js": WRITES_PID,
    });
    await setTimeout(1000);
    kit.kill("SIGINT");
    // Without Ctrl-C, the kit would give up after its budget, and say so.
    expect(await kit).toMatchObject({ exitCode: 130, stderr: expect.not.stringContaining("took over") });
  });

  test("a killed --watch leaves no program running", async () => {
    const { kit, pid } = await started(["judge", ".", "--watch", "--time-limit", "500"], {
      ...pair("1", ""),
      "solution.js": `${WRITES_PID} for (;;);`,
    });
    kit.kill("SIGKILL");
    await ends(pid);
    expect((await kit).signal).toBe("SIGKILL");
  });

  test.skipIf(!has("gcc")).each([
    ["MLE", "100", "const all = []; setInterval(() => all.length < 99 && all.push(Buffer.alloc(4 << 20, 1)), 5);"],
    ["OLE", "100", 'setInterval(() => require("fs").writeSync(1, "x".repeat(1e5)), 5);'],
    ["TLE", "0.5", "for (;;);"],
  ])("the meter stops a program with %s while the kit is suspended", async (verdict, seconds, code) => {
    const { kit, pid } = await started(["judge", ".", "--json", "--memory-limit", "64", "--time-limit", seconds], {
      ...pair("1", ""),
      "solution.js": `${WRITES_PID} setTimeout(() => { ${code} }, 200);`,
    });
    kit.kill("SIGSTOP");
    await ends(pid).finally(() => kit.kill("SIGCONT"));
    expect(JSON.parse((await kit).stdout).runs[0].cases).toMatchObject([{ verdict, stopped: true }]);
  });
});
