// The file that `bundle` prints for TypeScript or JavaScript. .ci/check-runtimes runs it on an old Node and on Deno.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, linesOf, run, triekit } from "../../kit.ts";
import { SLOW } from "../../tools.ts";

const bundle = (files, ...flags) => triekit(["bundle", Object.keys(files)[0], ...flags], { cwd: folderWith(files) });

describe.each([[[]], [["--minify"]]])("with the flags %j", (flags) => {
  test.each([
    ["a.ts", 'import { solve } from "triekit";\nsolve((input, output) => output.line(input.count("n") + 1));'],
    [
      "a.ts",
      'import { readFileSync } from "fs";\nexport const n = await +readFileSync(0);\nif (import.meta.main) console.log(n + 1);',
    ],
    [
      "a.js",
      '#!/usr/bin/env node\nconst process = require("process");\nif (require.main === module) process.stdout.write("6\\n");',
    ],
    ["a.js", "undeclared = 06;\nconsole.log(undeclared);\nif (undeclared) return;\nconsole.log(7);"],
    ["a.js", '"use strict";\ntry { undeclared = 1; } catch { console.log(6); }'],
  ])("a bundle runs as CommonJS, and as an ES module: %s %#", async (name, source) => {
    const { stdout, stderr } = await bundle({ [name]: source, "package.json": '{ "type": "module" }' }, ...flags);
    expect(stderr).toBe("");
    const cwd = folderWith({ "main.cjs": stdout, "main.mjs": stdout });
    for (const file of ["main.cjs", "main.mjs"])
      expect(await run("node", [file], { cwd, input: "5" })).toMatchObject({ stdout: "6\n", stderr: "" });
  });

  test("a bundle names no folder above its source", async () => {
    const root = folderWith({
      "alice/index.ts": "export default 1;",
      "alice/zero.json": "0",
      "alice/above.cjs": "exports.two = 2;",
      "alice/contest/util/below.cjs": "exports.three = 3;",
      "alice/contest/a.ts": `import { Trie } from "triekit";
        import { two } from "../above.cjs";
        import zero from "../zero.json" with { type: "json" };
        const { three } = require("./util/" + process.argv0.slice(0, 0) + "below.cjs");
        const one = (await import("../index.ts")).default;
        console.log(zero + one + two + three + new Trie().size);`,
    });
    const { stdout } = await triekit(["bundle", "a.ts", ...flags], { cwd: join(root, "alice/contest") });
    expect(stdout).not.toMatch(/alice|contest|题解|\.\.\//);
    expect(stdout).toContain("util/below.cjs");
    expect((await run("node", ["main.js"], { cwd: folderWith({ "main.js": stdout }) })).stdout).toBe("6\n");
  });
});

describe("a built-in that an old Node lacks", () => {
  const TRIE = 'import { Trie } from "triekit";\nconst tries = [new Trie(["a"])];';
  const warningsOf = async (files) => {
    const { stderr, exitCode } = await bundle(files);
    expect(exitCode).toBe(0);
    return linesOf(stderr).map((line) => line.match(/^triekit: (.*), so it crashes/)?.[1] ?? line);
  };

  test.each([
    ["console.log([1]\n  .toSorted());", 'a.ts:2: "toSorted" needs Node 20'],
    ["const last = (list) => list.at(-1);\nconsole.log(last([1]), 'a'.at(0));", 'a.ts:1, a.ts:2: "at" needs Node 16.6'],
    ["console.log(Object.hasOwn({}, 1));", 'a.ts:1: "Object.hasOwn" needs Node 16.9'],
    ["console.log(structuredClone(1));", 'a.ts:1: "structuredClone" needs Node 17'],
    ['import { text } from "node:stream/consumers";\nconsole.log(text);', 'a.ts:1: "stream/consumers" needs Node 16.7'],
    [
      "console.log([1].map(String));\nconsole.log([1].keys().map(String));",
      `a.ts:2: "an iterator's map" needs Node 22`,
    ],
    [`${TRIE}\nconsole.log(tries[0].at(0));\nconsole.log(tries.at(0));`, 'a.ts:4: "at" needs Node 16.6'],
    [`${TRIE}\nconsole.log(tries[0].at(0));\nconsole.log(Int32Array.of(1).at(0));`, 'a.ts:4: "at" needs Node 16.6'],
    [`${TRIE}\nconsole.log("a b"\n  .split(" ")\n  .at(tries.length));`, 'a.ts:5: "at" needs Node 16.6'],
    [
      "const last = (events) => events.at(-1).at;\nconsole.log(last([{ at: process.pid }]));",
      'a.ts:1: "at" needs Node 16.6',
    ],
    ["console.log(globalThis.structuredClone(1));", 'a.ts:1: "structuredClone" needs Node 17'],
    [`${TRIE}\nconsole.log((tries as any).at(-1));`, 'a.ts:3: "at" needs Node 16.6'],
  ])("is named with its line: %j", async (source, warning) => {
    expect(await warningsOf({ "a.ts": source })).toEqual([warning]);
  });

  test("is named in a module of a JavaScript source", SLOW, async () => {
    const files = {
      "a.js": 'import "./b.js";',
      "b.js": `${TRIE}\nconsole.log(tries[0].at(0));\nconsole.log("a".at(0));`,
    };
    expect(await warningsOf(files)).toEqual(['b.js:4: "at" needs Node 16.6']);
  });

  test.each([
    'console.log("[1].toSorted()"); // [1].at(0)',
    "const list = [1];\nconsole.log(list.toSorted ? list.toSorted() : list);",
    "function unused() { return [1].toSorted(); }",
    "class Sets { union() {} }\nnew Sets().union();",
    'import { performance } from "perf_hooks";\nconsole.log(performance.now());',
    "Array.prototype.toSorted ??= function () { return [...this].sort(); };\nconsole.log([1].toSorted());",
    'if (typeof structuredClone === "function") structuredClone(1);',
    'import * as library from "triekit";\nconsole.log(Object.keys({ ...library }).length);',
  ])("is not seen in %j", async (source) => {
    const warnings = await warningsOf({ "a.ts": source });
    expect(warnings.filter((warning) => !warning.includes("64 KB"))).toEqual([]);
  });
});
