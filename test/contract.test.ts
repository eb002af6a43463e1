// Pins what the releases have promised: every export, flag and JSON field. Add to these lists, and never take from them.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as library from "../lib/index.ts";
import { Reader } from "../lib/io/reader.ts";
import { Writer } from "../lib/io/writer.ts";
import * as generating from "../problems/generating.ts";
import { QUADRATIC, SUM_FORMAT } from "./harness/programs.ts";
import { folderWith, kitRoot, pair, run, triekit, write } from "./kit.ts";
import { needs, SLOW } from "./tools.ts";

const namesIn = (text) => text.trim().split(/\s+/);

describe("the exports", () => {
  const { AhoCorasick, BinaryTrie, MergeableBinaryTrie, MultiTrie, NodeTrie, PersistentBinaryTrie, RouteTable, Trie } =
    library;
  test.each([
    [
      "triekit",
      library,
      "AhoCorasick BinaryTrie MergeableBinaryTrie MultiTrie NodeTrie PersistentBinaryTrie RouteTable Trie solve",
    ],
    [
      "Trie",
      new Trie(),
      `size add addIfPrefixFree count has countPrefix hasPrefix at rank delete deletePrefix clear words entries
      prefixesOf prefixLengthsOf longestPrefixOf longestCommonPrefix suggest walk nodeCount`,
    ],
    ["a node of walk", new Trie().walk((node) => node), "character depth passes ends children"],
    ["NodeTrie", new NodeTrie(), "nodeCount add delete find child children parent character depth passes ends"],
    ["AhoCorasick", new AhoCorasick(["a"]), "counts matches trie link step table endsPattern byDepth"],
    ["BinaryTrie", new BinaryTrie(), "size add has delete minXor maxXor kthXor countXorBelow"],
    ["PersistentBinaryTrie", new PersistentBinaryTrie(), "add size minXor maxXor kthXor countXorBelow"],
    ["MergeableBinaryTrie", new MergeableBinaryTrie(1), "add delete increment merge size xorOfAll"],
    ["RouteTable", new RouteTable(), "size set delete lookup"],
    ["MultiTrie", new MultiTrie(["a"]), "size add delete find"],
    [
      "input",
      Reader.prototype,
      `word digits string integer count bigint decimal integers bigints keyword text rawLine line hasMore
      hasMoreInSection nextSection refuse`,
    ],
    ["output", Writer.prototype, "line write flush"],
    ["triekit/generate", generating, "LOWERCASE DIGITS toInput times distinct allWords Random seeded wordFamily"],
    ["Random", generating.Random.prototype, "integer pick word prefix shuffled"],
  ])("of %s", (_, object, names) => expect(namesIn(names).filter((name) => !(name in object))).toEqual([]));

  test.each([
    ["triekit", "Reader Token TrieNode Word Writer"],
    ["triekit/generate", "Family Lines Stem Variant"],
  ])("of %s that are types", async (module, names) => {
    const cwd = folderWith({ "a.ts": `export type { ${namesIn(names).join(", ")} } from "${module}";` });
    const paths = {
      triekit: [join(kitRoot, "lib/index.ts")],
      "triekit/generate": [join(kitRoot, "problems/generating.ts")],
    };
    write(cwd, { "tsconfig.json": JSON.stringify({ compilerOptions: { paths, noEmit: true }, files: ["a.ts"] }) });
    const { stdout } = await run(process.execPath, [join(kitRoot, "node_modules/typescript/bin/tsc")], { cwd });
    // The library's own files need settings that this project lacks, so only the errors in a.ts count.
    expect(stdout).not.toMatch(/^a\.ts|^tsconfig|^error/m);
  });
});

const SETTINGS =
  "time-limit memory-limit tolerance compare input-file output-file checker interactor format debug json";

test.each([
  ["judge", `${SETTINGS} case bail verbose watch data command jobs junit`],
  ["stress", `${SETTINGS} command seed runs save`],
  ["shrink", `${SETTINGS} case data save`],
  ["verify", "all jobs json junit"],
  ["solve", "debug"],
  ["new", "lang checker interactive"],
  ["listen", "port lang"],
  ["guess", "help"],
  ["validate", "help"],
  ["generate", "seed max"],
  ["list", "help"],
  ["draw", "compressed mermaid"],
  ["bundle", "minify"],
])("the flags of %s", async (command, flags) => {
  const { stdout } = await triekit([command, "--help"]);
  expect(stdout).toContain(`Usage: triekit ${command}`);
  expect(stdout.match(/(?<=^ {2}(-\w, )?--)[\w-]+/gm)).toEqual(expect.arrayContaining(namesIn(flags)));
});

/** Lists each field by its path, as in `runs.cases.name`. */
function fieldsOf(value, path = "") {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, path));
  if (value === null || typeof value !== "object") return [];
  return Object.entries(value).flatMap(([key, item]) => [path + key, ...fieldsOf(item, `${path}${key}.`)]);
}

/** The keys of `expected` are the paths of objects in the command's report. */
async function expectFields(cwd, args, expected) {
  const { stdout, stderr } = await triekit([...args, "--json"], { cwd });
  expect(stdout, stderr).not.toBe("");
  const found = fieldsOf(JSON.parse(stdout));
  const wanted = Object.entries(expected).flatMap(([path, names]) =>
    namesIn(names).map((name) => (path ? `${path}.${name}` : name)),
  );
  expect(wanted.filter((field) => !found.includes(field))).toEqual([]);
}

describe("the JSON fields", () => {
  const EXCERPT = "line text cutBefore cutAfter";
  const NUMBER = '+require("fs").readFileSync(0)';
  const burns = (ms) => `while (process.cpuUsage().user + process.cpuUsage().system < ${ms}e3);\nconsole.log(1);`;

  test("of judge", async () => {
    const cwd = folderWith({
      ...{ ...pair("a1", "1\n"), ...pair("a2", "2\n"), "a.format": "n:2..9", "b.js": "(", ...pair("b", "1\n") },
      "a.js": `if (${NUMBER} === 2) null.length;\nconsole.log(0);`,
    });
    await expectFields(cwd, ["judge", "a.js"], {
      "": "version runs skipped meterCaveat notices",
      runs: "problem solution verdict expected asExpected limits idleKiB warnings hints cases",
      "runs.limits": "seconds memoryMiB outputMiB defaults",
      "runs.cases":
        "name verdict hasAnswer cpuMs wallMs memoryKiB inputFile stdout stderr message stopped hints illegal",
      "runs.cases.difference.expected": EXCERPT,
      "runs.cases.difference.actual": EXCERPT,
      "runs.cases.diagnosis": "cause file line text",
    });
    await expectFields(cwd, ["judge", "b.js"], { runs: "compilerOutput" });
  });

  test("of an interactive run", async () => {
    const cwd = folderWith({
      ...pair("a", "1\n"),
      "a.js": "console.log(1);",
      "talk.js": "process.stdin.resume().on('end', () => process.exit(1));",
    });
    await expectFields(cwd, ["judge", "a.js", "--interactor", "talk.js"], { "runs.cases.dialogue": "speaker text" });
  });

  test("of C", { ...needs("gcc"), ...SLOW }, async () => {
    const cwd = folderWith({
      ...{ ...pair("a", "1\n"), "a.c": "#include <signal.h>\nint main() { raise(SIGTERM); }" },
      ...{ ...pair("b", ""), "b.c": "#include <time.h>\nint main() { while (clock() < 0.47 * CLOCKS_PER_SEC); }" },
    });
    await expectFields(cwd, ["judge", "a.c"], { "runs.cases.diagnosis": "caveat" });
    await expectFields(cwd, ["judge", "a.c", "--debug"], { runs: "debug" });
    await expectFields(cwd, ["judge", "b.c", "--time-limit", "0.5"], { "runs.cases": "borderline" });
  });

  test("of verify", SLOW, async () => {
    const cwd = folderWith({ ...pair("a", "1\n"), "a.js": burns(0), ...pair("b", "2\n"), "b.js": "" });
    await expectFields(cwd, ["verify"], { runs: "cached slower", skipped: "problem solution reason" });
    await expectFields(write(cwd, { "a.js": burns(1200) }), ["verify"], { "runs.slower": "case beforeMs nowMs" });
  });

  test("of a search that passes", async () => {
    const cwd = folderWith({ "a.js": "", "a.format": "n:1..1e9" });
    await expectFields(cwd, ["stress", "a.js", "--runs", "1"], {
      "": `version seed cases runs largestBytes fullSize exhaustive outOfTime distinct failure unconfirmedInputFiles
        checkedAnswers notices`,
      fullSizePeak: "cpuMs memoryKiB",
    });
  });

  test("of a search that fails under a guess", SLOW, async () => {
    const values = 'require("fs").readFileSync(0, "utf8").trim().split(/\\s+/).slice(1).map(Number)';
    const cwd = folderWith({
      ...pair("a", "5\n3 8 4 7 9\n", "3\n"),
      "a.js": `console.log(${values}[0]);`,
      "brute.js": `console.log(Math.min(...${values}));`,
    });
    await expectFields(cwd, ["stress", "a.js", "--seed", "1", "--save"], {
      "": "saved guessedFormat",
      failure: `verdict input expected actual inputFile originalInputFile closerInputFile beyondSamples intermittent hasAnswer
        warnings difference stopped hints`,
    });
  });

  test("of a solution that is too slow", { ...needs("g++"), ...SLOW }, async () => {
    const cwd = folderWith({ "a.cpp": QUADRATIC, "a.format": SUM_FORMAT });
    await expectFields(cwd, ["stress", "a.cpp", "--runs", "1", "--seed", "1", "--time-limit", "0.3"], {
      "": "caveat",
      failure: "kind message",
      "failure.growth": "summary",
      "failure.growth.counts": "name value",
      "failure.growth.timings": "size ms memoryKiB",
    });
  });
});
