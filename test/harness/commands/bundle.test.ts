import { describe, expect, test } from "vitest";
import { folderWith, triekit } from "../../kit.ts";
import { needs } from "../../tools.ts";

const bundle = (files) => triekit(["bundle", "a.c"], { cwd: folderWith(files) });

describe("bundle, for C and C++", needs("gcc"), () => {
  test("inlines each own header once, and leaves the other includes alone", async () => {
    const { stdout } = await bundle({
      "triekit.yaml": "languages: { c: { flags: -isystem 库 -DLOCAL } }",
      "库/mine/two.h": '#ifndef TWO\n#define TWO\n#include "../../one.h"\nint two = 2;\n#endif',
      "one.h": "\ufeff#pragma once\r\nint one = 1;\r\n",
      "debug.h": "int debug;",
      "a.c": [
        "#include <stdio.h>",
        "#include <mine/two.h> // two",
        '#include "one.h"',
        "#include <mine/two.h>",
        '#ifdef LOCAL\n#include "debug.h"\n#endif',
        '/*\n#include "one.h"\n*/',
        "int main() { return one + two; }",
      ].join("\n"),
    });
    expect(stdout.split("\n")).toEqual([
      ...["#include <stdio.h>", "#ifndef TWO", "#define TWO", "int one = 1;", "int two = 2;", "#endif", " // two"],
      ...["#ifdef LOCAL", '#include "debug.h"', "#endif", "/*", '#include "one.h"', "*/"],
      ...["int main() { return one + two; }", ""],
    ]);
  });

  test("inlines a header without a guard each time", async () => {
    const source = 'int all[] = {\n#include "list.h"\n#include "list.h"\n};\nint main() {}';
    expect((await bundle({ "a.c": source, "list.h": "1," })).stdout).toContain("{\n1,\n1,\n}");
  });

  test.each([
    ['#include "absent.h"', /a\.c does not build: .*absent\.h/],
    ["int elsewhere(void);\nint main() { return elsewhere(); }", /does not build on its own: .*elsewhere/],
  ])("gives one line if %j cannot be submitted", async (source, message) => {
    const { stdout, stderr, exitCode } = await bundle({ "a.c": source });
    expect({ stdout, exitCode, lines: stderr.trim().split("\n") }).toEqual({
      stdout: "",
      exitCode: 2,
      lines: [expect.stringMatching(message)],
    });
  });
});
