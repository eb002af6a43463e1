// @module-tag slow
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { describeExit } from "../../../harness/run/exit-status.ts";
import { folderWith, has, isAlive, isWindows, judged, kitRoot, linesOf, pair, run, spawnKit } from "../../kit.ts";

test("a cache that is deleted during a run is no verdict", async () => {
  const cwd = folderWith({
    ...pair("1", ""),
    ...pair("2", ""),
    "solution.js": 'require("fs").rmSync(__dirname, { recursive: true });',
  });
  const { exitCode, stderr } = await judged(["."], { cwd });
  expect([exitCode, linesOf(stderr)]).toEqual([2, [expect.stringContaining("was deleted while it was in use")]]);
});

test.skipIf(process.platform !== "linux")("nor is a full temporary folder", async ({ skip }) => {
  const cwd = folderWith({
    ...pair("1", ""),
    "small/.keep": "",
    "solution.js": 'try { require("fs").writeFileSync(1, " ".repeat(1e6)); } catch {}',
  });
  const inSmallFolder = (...command) =>
    run(
      "unshare",
      ["-rm", "sh", "-c", 'mount -t tmpfs -o size=256k none small && TMPDIR=$PWD/small exec "$@"', "sh", ...command],
      { cwd },
    );
  skip((await inSmallFolder("true")).failed, "no right to mount");
  expect(await inSmallFolder(process.execPath, join(kitRoot, "harness/launch.js"), "judge", ".")).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("no space is left"),
  });
});

test.skipIf(!has("gcc") || isWindows)("no program outlives a harness that is killed", async () => {
  const cwd = folderWith({
    ...pair("1", ""),
    pid: "",
    "solution.js": 'require("fs").writeFileSync(process.env.PID_PATH, String(process.pid)); for (;;);',
  });
  const judging = spawnKit(["judge", ".", "--time-limit", "100"], {
    cwd,
    env: { PID_PATH: join(cwd, "pid"), TMPDIR: cwd },
  });
  const pid = await vi.waitUntil(() => Number(readFileSync(join(cwd, "pid"), "utf8")), 60_000);
  expect(isAlive(pid)).toBe(true);
  judging.kill("SIGKILL");
  await judging;
  await vi.waitUntil(() => !isAlive(pid), 10_000);
});

test("Windows' exit codes are put in words", () => {
  expect(describeExit({ exitCode: 3221225725 })).toBe("ended by 0xC00000FD: a stack overflow");
});
