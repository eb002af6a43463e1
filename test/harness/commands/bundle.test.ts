import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, triekit } from "../../kit.ts";
import { needs, SLOW } from "../../tools.ts";

const bundle = (files, ...flags) => triekit(["bundle", "a.c", ...flags], { cwd: folderWith(files) });

describe("bundle, for C and C++", { ...needs("gcc"), ...SLOW }, () => {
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

  test("warns only of the inactive includes and the macros that a judge may need", async () => {
    const conditions = ["if __STDC_VERSION__ > 300000L", "ifdef LOCAL", "ifndef ONLINE_JUDGE", "ifdef MINE", "if 0"];
    const { stderr, exitCode } = await bundle({
      "triekit.yaml": "languages: { c: { flags: -DMINE -DLOCAL -DUNUSED } }",
      "one.h": "",
      "a.c": `${conditions.map((one) => `#${one}\n#include "one.h"\n#include <math.h>\n#endif\n`).join("")}int main() {}`,
    });
    expect(exitCode).toBe(0);
    expect(stderr.trim().split("\n")).toEqual([
      expect.stringContaining("a.c:2: one.h is not in the bundle"),
      expect.stringContaining("uses MINE, which triekit.yaml defines"),
    ]);
  });

  test("follows a link before a .. in the path of a header", { skip: process.platform === "win32" }, async () => {
    const cwd = folderWith({
      "library/graph/g.h": '#include "../base.h"',
      "library/base.h": "int right;",
      "p/base.h": "int wrong;",
      "p/a.c": '#include "graph/g.h"\nint main() {}',
    });
    symlinkSync("../library/graph", join(cwd, "p/graph"));
    expect((await triekit(["bundle", "p/a.c"], { cwd })).stdout).toBe("int right;\nint main() {}\n");
  });

  test("warns of a bundle over 64 KB, and --minify makes it smaller", async () => {
    const files = { "a.c": `${"// A comment.\n".repeat(5000)}int main() {\n\n  return /* ok */ 0; // done\n}` };
    expect((await bundle(files)).stderr).toMatch(/64 KB: try --minify/);
    expect(await bundle(files, "--minify")).toMatchObject({ stdout: "int main() {\nreturn 0;\n}\n", stderr: "" });
  });

  test.each([
    ['#include "absent.h"', /a\.c does not build: .*absent\.h.* -I .*triekit\.yaml/],
    ['#define OWN "one.h"\n#if __has_include(OWN)\nint one;\n#endif\nint main() {}', /different program.*a\.c:3/],
    ["int elsewhere(void);\nint main() { return elsewhere(); }", /does not build on its own: .*elsewhere/],
  ])("gives one line if %j cannot be submitted", async (source, message) => {
    const { stdout, stderr, exitCode } = await bundle({ "a.c": source, "one.h": "" });
    expect({ stdout, exitCode, lines: stderr.trim().split("\n") }).toEqual({
      stdout: "",
      exitCode: 2,
      lines: [expect.stringMatching(message)],
    });
  });
});

const PRINT = 'int main() { printf("%d", int(VALUE)); }';

/** Each of these programs prints 1. */
const PROGRAMS = {
  "__has_include and __INCLUDE_LEVEL__": {
    "a.cpp": `#if __has_include("v.h") && __has_include ( <w.h> ) && !__has_include("absent.h")
      #include "v.h"
      #else
      #define VALUE 0
      #endif
      ${PRINT}`,
    "v.h": "#include <w.h>\n#if !__INCLUDE_LEVEL__\nint main() {}\n#endif",
    "first/w.h": "#include_next <w.h>",
    "second/w.h": "#define VALUE 1",
  },
  "#line": {
    "a.cpp": `#if 0\n#line 90\n#include "v.h"\n#endif\n#line 7 "other.cpp"\n#include "v.h"
      #define N 3\n#line N\n/* a\n */ # include \\\n "w.h" /* b\n */\n${PRINT}`,
    "v.h": '#line 50\n#include "x.h"',
    "w.h": "#define VALUE X",
    "x.h": "#define X 1",
  },
  "#include __FILE__": {
    "a.cpp": `#if !__INCLUDE_LEVEL__\n#include __FILE__\n${PRINT}\n#else\n#include "v.h"\n#endif`,
    "v.h": "#ifndef AGAIN\n#define AGAIN\n#include __FILE__\n#else\nint VALUE = 1;\n#endif",
  },
  "assert and the time": {
    "a.cpp": `#include <cassert>\n#include "库.h"\n#define VALUE (assert(f()), sizeof "a.cpp" - 5)\n${PRINT}`,
    "库.h": "int f() { assert(__FILE__[0]); return sizeof(__DATE__ __TIME__ __TIMESTAMP__); }",
  },
  __LINE__: {
    "a.cpp": `#include \\\n"v.h"\n#include "v.h"\n\n/*\n*/ int VALUE = \\\n v == 5 && __LINE__ == 8;\n${PRINT}`,
    "v.h": "#pragma once\n#include <cassert>\n// a \\\nb\nint v = __LINE__; /*\n*/\nvoid f() { assert(v); }",
  },
  "text that looks like a comment or a directive": {
    "a.cpp": `#include "v.h"\n#define VALUE (sizeof raw + sizeof text + SUM(n, -/**/-1) + sizeof han == 1060)\n${PRINT}`,
    "v.h": Buffer.from(
      [
        'char raw[] = R"x(\n#pragma once\n\n  // )"\n#include "v.h"\n# 1 "b" 1\n)x";',
        'char text[] = "/*\\\n //", quote = \'"\', han[] = "\xe4\xbd\xa0"; // \xd6\xd0',
        "int n = 1'000; /* it's\n#pragma once // */",
        "#define SUM(a, b) a /*\n*/ + \\\n  b // \\\n + 5",
      ]
        .join("\n")
        .replaceAll("\n", "\r\n"),
      "latin1",
    ),
  },
};

describe("bundle keeps the program the same", { ...needs("g++"), ...SLOW }, () => {
  const rows = Object.keys(PROGRAMS).flatMap((name) => [[name], [name, "--minify"]]);
  test.each(rows.map(([name, ...flags]) => [name, flags]))("with %s %j", async (name, flags) => {
    const files = { ...PROGRAMS[name], "triekit.yaml": "languages: { cpp: { flags: -I first -I second } }" };
    const cwd = folderWith({ ...files, "a.cpp": `#include <cstdio>\n${files["a.cpp"]}` });
    const { stdout, stderr } = await triekit(["bundle", "a.cpp", ...flags], { cwd });
    expect(stderr).toBe("");
    const judge = folderWith({ "b.cpp": stdout });
    execFileSync("g++", ["-w", "b.cpp", "-o", "b.exe"], { cwd: judge });
    expect(execFileSync(join(judge, "b.exe"), { encoding: "utf8" })).toBe("1");
  });

  test.each([
    ["#pragma once", ""],
    ["#ifndef NAME\n#define NAME", "#endif"],
  ])("under an older standard, with %j in a header that is first included under a condition", async (start, end) => {
    const header = (name, body) => `${start.replaceAll("NAME", name)}\n${body}\n${end}`;
    const cwd = folderWith({
      "a.cpp": `#include <cstdio>\n#if __cplusplus >= 201703L\n#include "new.h"\n#endif\n#include "v.h"\n#include "v.h"\n${PRINT}`,
      "new.h": header("NEW", '#include "v.h"'),
      "v.h": header("V", '#include "one.h"\nint VALUE = one;'),
      "one.h": header("ONE", "int one = 1;"),
    });
    const { stdout } = await triekit(["bundle", "a.cpp"], { cwd });
    expect(stdout.match(/int one/g)).toHaveLength(2);
    for (const standard of ["-std=c++11", "-std=c++17"])
      execFileSync("g++", [standard, "-fsyntax-only", "-x", "c++", "-"], { input: stdout });
  });
});

test("bundle warns of JavaScript over 64 KB", async () => {
  const cwd = folderWith({ "a.js": `console.log("${"a".repeat(70_000)}");` });
  expect((await triekit(["bundle", "a.js", "--minify"], { cwd })).stderr).toMatch(/allow only 64 KB\n$/);
});
