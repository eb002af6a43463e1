import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { folderWith, judged, pair, spawnKit, write } from "../../kit.ts";

test.each([
  ["./util", "util.js", "util.ts"],
  ["./util", "util/index.js", "util.js"],
  ["util-lib", "../node_modules/util-lib/index.js", "node_modules/util-lib/index.js"],
])("an import of %s moves from %s to a new %s", async (name, before, after) => {
  const files = { "src/a.ts": `console.log(require("${name}"));`, [`src/${before}`]: "module.exports = 1;" };
  const cwd = folderWith({ ...pair("p/1", "", "2"), ...files });
  await setTimeout(30); // A build of a file that has just changed is not cached.
  expect((await judged(["./p", "src/a.ts"], { cwd })).verdict).toBe("WA");
  write(cwd, { [`src/${after}`]: "module.exports = 2;" });
  expect((await judged(["./p", "src/a.ts"], { cwd })).verdict).toBe("AC");
});

test.each([
  "// export the answer\nlet package = 5; console.log(package);",
  'export const five = require("./sloppy.js"); console.log(five);',
])("code that strict mode forbids runs: %j", async (source) => {
  const files = { "a.js": source, "sloppy.js": "with ({ a: 5 }) module.exports = a;" };
  expect((await judged(["./p", "a.js"], { cwd: folderWith({ ...pair("p/1", "", "5"), ...files }) })).verdict).toBe(
    "AC",
  );
});

test("solve gives a large stack to a program that reads standard input", async () => {
  const cwd = folderWith({
    "a.js": 'const f = (n) => n && 1 + f(n - 1); console.log(f(+require("fs").readFileSync(0)));',
  });
  expect((await spawnKit(["solve", "a.js"], { cwd, input: "40000" })).stdout).toBe("40000\n");
});
