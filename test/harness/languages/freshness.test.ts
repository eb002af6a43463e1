// @module-tag slow
// After an edit to any file that a build read, neither judge nor verify may use the old build or the old result.
import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, isWindows, pair, reportOf, run, write } from "../../kit.ts";
import { needs, testWithTools } from "../../tools.ts";

const verdictsIn = async (cwd) => (await reportOf(["verify"], { cwd })).runs.map(({ verdict }) => verdict).join();
const printsValue = (start) => `#include <stdio.h>\n${start}\nint main() { printf("%d\\n", VALUE); }\n`;
const CASE = pair("p/a", "1\n");

describe("C", { skip: needs("gcc").skip || isWindows }, () => {
  test("a header behind a link and a .., when it is edited and when the link is changed", async () => {
    const library = (name, value) => ({
      [`${name}/base.h`]: `#define VALUE ${value}`,
      [`${name}/graph/g.h`]: '#include "../base.h"',
    });
    const cwd = join(folderWith({ ...CASE, ...library("one", 1), "p/a.c": printsValue('#include "graph/g.h"') }), "p");
    symlinkSync("../one/graph", join(cwd, "graph"));
    expect(await verdictsIn(cwd)).toBe("AC");
    expect(await verdictsIn(write(cwd, library("../one", 2)))).toBe("WA");
    expect(await verdictsIn(write(cwd, { ...library("../one", 1), ...library("../two", 2) }))).toBe("AC");
    rmSync(join(cwd, "graph"));
    symlinkSync("../two/graph", join(cwd, "graph"));
    expect(await verdictsIn(cwd)).toBe("WA");
  });

  test("a linked library", async () => {
    const cwd = folderWith({
      ...CASE,
      "triekit.yaml": "languages: { c: { flags: -L. -lvalue } }",
      "p/a.c": printsValue("int value(void);\n#define VALUE value()"),
    });
    for (const [value, verdict] of Object.entries({ 1: "AC", 2: "WA" })) {
      write(cwd, { "value.c": `int value(void) { return ${value}; }` });
      await run("sh", ["-c", "gcc -c value.c && ar rcs libvalue.a value.o"], { cwd });
      expect(await verdictsIn(cwd)).toBe(verdict);
    }
  });
});

testWithTools(
  "%s: a file outside the current folder, in a copy of the tree and after an edit",
  [
    ["gcc", "a.c", printsValue('#include "../v.h"'), "v.h", "#define VALUE 1"],
    ["node", "a.js", 'require("../v.js")', "v.js", "console.log(1)"],
    ["fpc", "a.pas", "{$I ../v.inc}\nbegin writeln(V) end.", "v.inc", "const V = 1;"],
    ["rustc", "a.rs", 'include!("../v.rs");', "v.rs", 'fn main() { println!("1"); }'],
  ],
  async (_, source, code, other, text) => {
    const treeWith = (text) => join(folderWith({ ...CASE, [`p/${source}`]: code, [other]: text }), "p");
    const [cwd, changed] = [treeWith(text), text.replace("1", "2")];
    expect(await verdictsIn(cwd)).toBe("AC");
    expect(await verdictsIn(treeWith(changed))).toBe("WA");
    expect(await verdictsIn(cwd)).toBe("AC");
    expect(await verdictsIn(write(cwd, { [`../${other}`]: changed }))).toBe("WA");
  },
);
