import { availableParallelism } from "node:os";
import { expect, test } from "vitest";
import { folderWith, has, judged, pair, run, triekit } from "../../kit.ts";
import { SLOW } from "../../tools.ts";

const onLinux = { skip: !has("gcc") || process.platform !== "linux" };
const burns = (seconds) =>
  `#include <stdio.h>\n#include <time.h>\nint main() { while (clock() < ${seconds} * CLOCKS_PER_SEC); puts("5"); }`;

test("the time that a program waits for a core does not count", { ...onLinux, ...SLOW }, async () => {
  const cwd = folderWith({ ...pair("1", "", "5"), "a.c": burns(0.15) });
  await judged([".", "a.c"], { cwd }); // The build is done before the machine gets busy.
  const spin = () => run("sh", ["-c", "while :; do :; done"], { timeout: 60_000 });
  const loops = Array.from({ length: 20 * availableParallelism() }, spin);
  const { cases } = await judged([".", "a.c", "--time-limit", "0.25"], { cwd }).finally(() => {
    for (const loop of loops) loop.kill();
  });
  expect(cases).toMatchObject([{ verdict: "AC" }]);
});

test.each([
  [0.47, "AC"],
  [0.52, "TLE"],
])("%f s under a limit of 0.5 s is a borderline %s", { ...onLinux, ...SLOW }, async (seconds, verdict) => {
  const cwd = folderWith({ ...pair("1", "", "5"), "a.c": burns(seconds) });
  const { stdout } = await triekit(["judge", ".", "a.c", "--time-limit", "0.5"], { cwd });
  expect(stdout).toMatch(new RegExp(`${verdict} +1 .* borderline\\n`));
});

test("a stopped run shows its CPU time", onLinux, async () => {
  const cwd = folderWith({ ...pair("1", "", "5"), "a.c": burns(100) });
  const { stdout } = await triekit(["judge", ".", "a.c", "--time-limit", "0.1"], { cwd });
  expect(stdout).toMatch(/TLE 1 +\d+ \/ 100 ms .* stopped\n/);
});
