import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { findTool } from "../../../harness/languages/tools.ts";
import { folderWith, has, isWindows, spawnKit, write } from "../../kit.ts";
import { SLOW } from "../../tools.ts";

/** A file that is newer than the start of its build is not cached at all. */
const settled = () => setTimeout(30);

/** A folder with a g++ that logs its calls, and says that its version is what the file `version` holds. */
function withWrapper(files) {
  const script = `#!/bin/sh\nhere=$(dirname "$0")\n[ "$1" = --version ] && cat "$here/version" || case " $* " in *" -E "*) ;; *) echo "$1" >>"$here/calls" ;; esac\nexec "${findTool(["g++"])}" "$@"\n`;
  const cwd = folderWith({ ...files, "bin/g++": script, "bin/version": "1", "bin/calls": "" });
  chmodSync(join(cwd, "bin/g++"), 0o755);
  const env = { PATH: join(cwd, "bin") + delimiter + process.env.PATH, XDG_CACHE_HOME: join(cwd, "cache") };
  const solve = async (more = {}) => {
    write(cwd, { "bin/calls": "" });
    await settled();
    const result = await spawnKit(["solve", "a.cpp"], { cwd, env: { ...env, ...more }, input: "" });
    return { ...result, calls: readFileSync(join(cwd, "bin/calls"), "utf8").split("\n").filter(Boolean) };
  };
  return { cwd, solve };
}

describe.skipIf(!has("g++") || process.platform !== "linux")("with a compiler that is watched", SLOW, () => {
  test("a build is used again until a header, a variable or the compiler changes", async () => {
    const { cwd, solve } = withWrapper({
      "a.cpp": '#include <cstdio>\n#include <v.h>\nint main() { printf("%d", V); }',
      "b/v.h": "#define V 1",
      "c/v.h": "#define V 4",
    });
    const path = { CPLUS_INCLUDE_PATH: "a:b" };
    expect((await solve(path)).stdout).toBe("1");
    expect(await solve(path)).toMatchObject({ stdout: "1", calls: [] });
    write(cwd, { "b/v.h": "#define V 2" });
    expect((await solve(path)).stdout).toBe("2");
    write(cwd, { "a/v.h": "#define V 3" });
    expect((await solve(path)).stdout).toBe("3");
    write(cwd, { "bin/version": "2" });
    expect((await solve(path)).calls).toHaveLength(1);
    expect((await solve({ CPLUS_INCLUDE_PATH: "c" })).stdout).toBe("4");
  });

  test.each([
    ["return tru;", false, /tru/],
    ["int a = 1 return a;", false, /expected/],
    ["char s[9]; gets(s); return tru;", true, /^(?![\s\S]*error.*gets)[\s\S]*tru/],
    ['return std::string_view("a").contains("b");', true, /^$/],
  ])("for %s, other standards are tried: %s", async (body, triesOthers, message) => {
    const { calls, stderr } = await withWrapper({
      "a.cpp": `#include <cstdio>\n${body.includes("view") ? "#include <string_view>" : ""}\nint main() { ${body} }`,
    }).solve();
    expect([calls.length > 1, stderr]).toEqual([triesOthers, expect.stringMatching(message)]);
  });

  test("bits/stdc++.h is precompiled after the command has ended, and changes no message", async () => {
    const { cwd, solve } = withWrapper({ "a.cpp": "// 字\n#include <bits/stdc++.h>\nint main() { return tru; }" });
    const before = await solve();
    await vi.waitUntil(() => readdirSync(join(cwd, "cache/triekit")).some((name) => /^header-.*json$/.test(name)), {
      timeout: 150_000,
      interval: 200,
    });
    expect(await solve()).toMatchObject({ calls: ["-I"], stderr: before.stderr });
    write(cwd, { "a.cpp": "#define N\n#include <bits/stdc++.h>\n#error" });
    expect((await solve()).calls).not.toContain("-I");
  });

  test("a compiler's want of space is no CE", async () => {
    const { cwd, solve } = withWrapper({ "a.cpp": "" });
    write(cwd, {
      "bin/g++":
        '#!/bin/sh\n[ "$1" = --version ] && exit\necho "ld: final link failed: No space left on device"; exit 1',
    });
    expect(await solve()).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/^triekit: g\+\+ could not finish: .*No space.*\n$/),
    });
  });
});

test.skipIf(!has("g++") || isWindows)("solve takes a source, and refuses one as an input", async () => {
  const cwd = folderWith({
    "a.cpp": '#include <cstdio>\nint main() { int n; scanf("%d", &n); printf("%d", 2 * n); return 3; }',
    "in.txt": "21",
  });
  expect(await spawnKit(["solve", "a.cpp", "in.txt"], { cwd })).toMatchObject({ stdout: "42", exitCode: 3 });
  expect(await spawnKit(["solve", "hdu1251", "a.cpp"], { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("judge hdu1251 a.cpp"),
  });
});
