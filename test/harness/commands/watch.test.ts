// @module-tag slow
import { existsSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { folderWith, isAlive, pair, spawnKit, write } from "../../kit.ts";

test("a file that the --command writes does not start another run", async () => {
  const cwd = folderWith({
    ...pair("1", "", "1"),
    "log.txt": "",
    "a.js": 'for (const name of ["log.txt", "output.txt"]) require("fs").appendFileSync(name, "x"); console.log(1);',
  });
  const watching = spawnKit(["judge", ".", "--watch", "--command", "node a.js log.txt"], { cwd, all: true });
  let output = "";
  watching.all.on("data", (text) => {
    output += text;
  });
  try {
    await vi.waitFor(() => expect(output).toContain("Watching for changes"), 60_000);
    await setTimeout(400); // This is longer than the watcher waits before it starts a run.
    expect(output).not.toContain("judging again");
    write(cwd, { "1.ans": "2" });
    await vi.waitFor(() => expect(output).toContain("WA: 0 of 1"), 60_000);
  } finally {
    watching.kill();
    await watching;
  }
});

test("judges again after a change to the solution, an import or a case, and stops a run that is out of date", async () => {
  const cwd = folderWith({
    "p/1.in": "",
    "p/1.ans": "1",
    "src/a.js": 'require("../parts/b.js");',
    "parts/b.js": "console.log(1);",
  });
  const pidFile = join(cwd, "pid");
  const watching = spawnKit(["judge", "./p", "src/a.js", "--watch", "--time-limit", "100"], {
    cwd,
    env: { PID_PATH: pidFile },
  });
  let output = "";
  watching.stdout.on("data", (text) => {
    output += text;
  });
  const sees = async (text) => {
    await vi.waitFor(() => expect(output).toContain(text), 60_000);
    output = "";
  };

  try {
    await sees("AC: 1 of 1");
    write(cwd, { "parts/b.js": "console.log(2);" });
    await sees("WA: 0 of 1");
    write(cwd, { "p/2.ans": "2", "p/2.in": "" });
    await sees("WA: 1 of 2");
    write(cwd, { "src/a.js": 'require("./later.js");' });
    await sees("CE: ");
    write(cwd, {
      "src/later.js": 'require("fs").writeFileSync(process.env.PID_PATH, String(process.pid)); for (;;);',
    });
    const pid = await vi.waitUntil(() => existsSync(pidFile) && Number(readFileSync(pidFile, "utf8")), 60_000);
    write(cwd, { "src/draft~": "process.exit(1);" });
    renameSync(join(cwd, "src/draft~"), join(cwd, "src/a.js"));
    await sees("RE: 0 of 2");
    expect(isAlive(pid)).toBe(false);
  } finally {
    watching.kill();
    await watching;
  }
});

test("notices the first case in a new folder of tests", async () => {
  const cwd = folderWith({ "main.js": "console.log(1);", "main.in": "", "main.ans": "1" });
  const watching = spawnKit(["judge", "main.js", "--watch"], { cwd, all: true });
  let output = "";
  watching.all.on("data", (text) => {
    output += text;
  });
  try {
    await vi.waitFor(() => expect(output).toContain("Watching for changes"), 30_000);
    write(cwd, { "samples/1.ans": "2", "samples/1.in": "" });
    await vi.waitFor(() => expect(output).toContain("WA: 1 of 2"), 30_000);
  } finally {
    watching.kill();
    await watching;
  }
});
