import { availableParallelism } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, has, judged, pair, reportOf, run, triekit } from "../../kit.ts";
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

test.each([
  [0.52, 0.1, 100],
  [0.46, 0.54, 460],
  [0.46, 0.495, 460],
])("of a run of %f s and its rerun of %f s, the faster counts", { ...onLinux, ...SLOW }, async (first, second, ms) => {
  const mark = JSON.stringify(join(folderWith(), "has run"));
  const source = `#include <stdio.h>\n#include <time.h>\nint main() {
    double seconds = fopen(${mark}, "wx") ? ${first} : ${second};
    while (clock() < seconds * CLOCKS_PER_SEC);
    puts("5");
  }`;
  const cwd = folderWith({ ...pair("1", "", "5"), "a.c": source });
  const { cases } = await judged([".", "a.c", "--time-limit", "0.5"], { cwd });
  expect(cases).toMatchObject([{ verdict: "AC", borderline: true }]);
  expect(cases[0].cpuMs).toBeLessThan(ms + 30);
});

test("verify does not remember a borderline pass", { ...onLinux, ...SLOW }, async () => {
  const cwd = folderWith({ ...pair("a", "", "5"), "a.c": `// triekit: --time-limit 0.5\n${burns(0.46)}` });
  await reportOf(["verify"], { cwd });
  expect((await reportOf(["verify"], { cwd })).runs).toMatchObject([{ verdict: "AC", cached: false }]);
});

test("a stopped run shows its CPU time", onLinux, async () => {
  const cwd = folderWith({ ...pair("1", "", "5"), "a.c": burns(100) });
  const { stdout } = await triekit(["judge", ".", "a.c", "--time-limit", "0.1"], { cwd });
  expect(stdout).toMatch(/TLE 1 +\d+ \/ 100 ms .* stopped\n/);
});
