import { describe, expect, test } from "vitest";
import { ECHO, folderWith, judged, linesOf, pair, reportOf, triekit } from "../../kit.ts";

const judge = (files, ...args) => judged(["sub/a.js", ...args], { cwd: folderWith(files) });
const withComment = (comment, code = ECHO) => ({ "sub/a.js": `${comment}\r\n${code}` });
const NEAR = pair("sub/a", "0.3333333\n", "0.333333\n");
const USES_FILES = 'require("fs").copyFileSync("gift.in", "gift.out");';
const cph = (more) => ({ "sub/.cph/.a.js_0f.prob": JSON.stringify({ tests: [{ input: "1", output: "1" }], ...more }) });

describe("a triekit: comment", () => {
  test.each([
    ["--tolerance 1e-6", NEAR],
    ["–tolerance\u00a01e-6 // pasted from a web page", NEAR],
    ["--compare=tokens", pair("sub/a", "Yes\n", "YES\n")],
    ['--checker "my tools\\any.js"', { ...NEAR, "sub/my tools/any.js": "" }],
  ])("with %s turns a failure into a pass", async (flags, files) => {
    expect((await judge({ ...withComment(""), ...files })).verdict).toBe("WA");
    expect((await judge({ ...withComment(`  //triekit: ${flags}`), ...files })).verdict).toBe("AC");
  });

  test("loses to the command line, and wins over an editor", async () => {
    const files = { ...withComment("// triekit: --time-limit 4 --memory-limit 99"), ...cph({ timeLimit: 7000 }) };
    expect((await judge(files, "--memory-limit", "300")).limits).toMatchObject({ seconds: 4, memoryMiB: 300 });
  });

  test.each([
    ["--tolerence 1e-6", /a\.js:1: unknown option '--tolerence'/],
    ["--time-limit", /a\.js:1: .*missing/],
    ["tolerance 1e-6", /a\.js:1: expected a flag/],
    ["--input-file ../a", /a\.js:1: .*no folder/],
    ["--checker none.js", /a\.js:1: no such file/],
    ["--help", /a\.js:1: unknown option/],
  ])("with %s gets one line", async (flags, message) => {
    const { stderr, exitCode } = await judge({ ...withComment(`// triekit: ${flags}`), ...NEAR });
    expect({ lines: linesOf(stderr), exitCode }).toEqual({ lines: [expect.stringMatching(message)], exitCode: 2 });
  });

  test("is named if it is not a whole line", async () => {
    const { verdict, stderr } = await judge({ ...withComment("; // triekit: --tolerance 1e-6"), ...NEAR });
    expect({ verdict, stderr }).toEqual({ verdict: "WA", stderr: expect.stringContaining("flags are not used") });
  });

  test("is not read from a package's submission, even if that is named", async () => {
    const source = "p/submissions/accepted/a.js";
    const cwd = folderWith({
      [source]: `// triekit: --tolerance 1e-6\n${ECHO}`,
      ...pair("p/data/secret/1", "0.3333333\n", "0.333333\n"),
    });
    for (const args of [["./p"], ["./p", source], [source]]) expect((await judged(args, { cwd })).verdict).toBe("WA");
  });

  test("applies to stress, which also lets the brute force use the files", async () => {
    const files = { "sub/brute.js": ECHO, "sub/a.format": "n:1..3\n" };
    const cwd = folderWith({
      ...withComment("// triekit: --input-file gift.in --output-file gift.out", USES_FILES),
      ...files,
    });
    expect(await reportOf(["stress", "sub/a.js"], { cwd })).toMatchObject({ runs: 3, failure: null });
  });
});

test("a hint gives the flags that make the solution pass, and verify shows them as a comment", async () => {
  const files = { ...withComment("", USES_FILES), ...pair("sub/1", "1\n") };
  const flags = "--input-file gift.in --output-file gift.out";
  expect((await judge(files)).hints.join()).toContain(`give ${flags}`);
  expect((await judge(files, ...flags.split(" "))).verdict).toBe("AC");
  expect((await triekit(["verify"], { cwd: folderWith(files) })).stdout).toContain(`"// triekit: ${flags}"`);
});

test("a hint says that a data file beside the source cannot be opened", async () => {
  const files = { ...withComment("", 'require("fs").readFileSync("dict.txt")'), "sub/dict.txt": "", ...NEAR };
  expect((await judge(files)).hints.join()).toContain("empty folder");
});

test("a hint does not advise a tolerance that was given", async () => {
  const { hints } = await judge({ ...withComment(""), ...NEAR }, "--tolerance", "1e-9");
  expect(hints).toEqual([expect.stringContaining("not within the tolerance")]);
});

describe("the settings of an editor", () => {
  test("cph's file names are used, and its checker is named", async () => {
    const settings = { input: { fileName: "gift.in" }, output: { fileName: "gift.out" }, customCheckerPath: "c.py" };
    const { verdict, stderr } = await judge({ ...withComment("", USES_FILES), ...cph(settings) });
    expect({ verdict, stderr }).toEqual({ verdict: "AC", stderr: expect.stringContaining("checker is not used") });
  });

  test("cpbooster's time limit is used", async () => {
    expect((await judge({ ...withComment("// time-limit: 4000"), ...NEAR })).limits.seconds).toBe(4);
  });

  test("the tolerance and the time limit of atcoder-tools are used", async () => {
    const metadata = { code_filename: "a.js", judge: { judge_type: "decimal", diff: 1e-6 }, timeout_ms: 3000 };
    const result = await judge({ ...withComment(""), ...NEAR, "sub/metadata.json": JSON.stringify(metadata) });
    expect(result).toMatchObject({ verdict: "AC", limits: { seconds: 3 } });
  });
});
