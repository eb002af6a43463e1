import { chmodSync, cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, isWindows, kitRoot, pair, run } from "../kit.ts";
import { SLOW } from "../tools.ts";

describe.skipIf(isWindows)("how the kit is started", () => {
  test("after a global install from a checkout, a report says triekit", async () => {
    const cwd = folderWith({ "a.js": "", ...pair("a", "1\n") });
    const link = join(folderWith(), "triekit");
    symlinkSync(join(kitRoot, "harness/launch.js"), link);
    const { stdout } = await run(process.execPath, [link, "judge", "a.js"], { cwd, env: { npm_command: undefined } });
    expect(stdout).toContain("reproduce: triekit judge a.js");
  });

  test.each([
    ["word-list", false],
    ["yaml", true],
    [".package-lock.json", true], // npm writes this last, so an installation that was killed lacks it.
  ])("without %s, a checkout installs its packages: %s", SLOW, async (missing, installs) => {
    const cwd = folderWith({ "bin/npm": "#!/bin/sh\nexit 1\n" });
    chmodSync(join(cwd, "bin/npm"), 0o755);
    for (const name of ["harness", "lib", "package.json"])
      cpSync(join(kitRoot, name), join(cwd, name), { recursive: true });
    mkdirSync(join(cwd, "node_modules"));
    for (const name of readdirSync(join(kitRoot, "node_modules")).filter((name) => name !== missing))
      symlinkSync(join(kitRoot, "node_modules", name), join(cwd, "node_modules", name));
    const env = { PATH: `${cwd}/bin:${process.env.PATH}` };
    const { stderr, exitCode } = await run(process.execPath, ["harness/launch.js", "--version"], { cwd, env });
    expect([stderr.includes("installing packages"), exitCode]).toEqual([installs, installs ? 2 : 0]);
  });
});
