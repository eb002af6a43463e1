import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { TaskFinder } from "../../../harness/commands/verify-tasks.ts";
import { isMainName } from "../../../harness/problem/inventory/names.ts";
import { loadProblem } from "../../../harness/problem/load.ts";
import { NoCasesError } from "../../../harness/problem/loaders/plain.ts";
import { locateSource } from "../../../harness/problem/locate.ts";
import { reportUnusedFiles } from "../../../harness/problem/settings/unused.ts";
import { relativeName, stemOf } from "../../../harness/system/files.ts";
import { ECHO, folderWith, pair, reportOf, testContext } from "../../kit.ts";
import { runsOf } from "../../tools.ts";

const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

const OWN_CASES = {
  none: () => [],
  beside: (stem) => [`${stem}_1`],
  numbered: (stem) => [`${stem}-1`, `${stem}-2`],
  inTests: (stem) => [`tests/${stem}/1`],
};
const STEMS = ["a", "a2", "b", "main", "B. Knock out 2", "test", "solution", "max", "slow"];
const PROBLEM_IDS = ["a", "a2", "b", "B. Knock out 2"];
/** Some of these have as many letters as "main" or "solution". */
const IN_USUAL_FOLDERS = ["test/sample-1", "samples/1", "testdata/1", "tests/edge", "tests/overflow"];
const UNNAMED = ["1", "c", "js/1", "data/old", "tests/z/1", "data/sample/1", ...IN_USUAL_FOLDERS];

const madeUpFolder = fc.record({
  place: fc.constantFrom("round", "problems/round", "round/inner", "other"),
  isInSrc: fc.constantFrom(false, false, true),
  hasSettings: fc.constantFrom(false, false, true),
  sources: fc.uniqueArray(
    fc.record({ stem: fc.constantFrom(...STEMS), own: fc.constantFrom(...Object.keys(OWN_CASES)) }),
    {
      selector: ({ stem }) => stem,
      maxLength: 3,
    },
  ),
  unnamed: fc.subarray(UNNAMED, { maxLength: 3 }),
});

const madeUpTree = fc.uniqueArray(madeUpFolder, { selector: ({ place }) => place, minLength: 1, maxLength: 3 });

function plant(folders) {
  const files = {};
  const ownInputs = new Map();
  for (const { place, isInSrc, hasSettings, sources, unnamed } of folders) {
    const add = (more) => Object.assign(files, under(place, more));
    if (hasSettings) add({ "problem.yaml": "compare: tokens" });
    for (const name of unnamed) add(pair(name, "1\n"));
    for (const { stem, own } of sources) {
      const source = `${isInSrc ? "src/" : ""}${stem}.js`;
      const names = stem === "test" && own === "inTests" ? [] : OWN_CASES[own](stem);
      add({ [source]: stem === "max" ? "console.log(100);" : ECHO });
      for (const name of names) add(pair(name, "1\n"));
      ownInputs.set(
        join(place, source),
        names.map((name) => join(place, `${name}.in`)),
      );
    }
  }
  const root = folderWith(files);
  const absolute = (names) => names.map((name) => join(root, name));
  return {
    root,
    inputs: absolute(Object.keys(files).filter((name) => name.endsWith(".in"))),
    ownInputs: new Map([...ownInputs].map(([source, names]) => [join(root, source), absolute(names)])),
  };
}

async function judged(root, source) {
  const context = testContext();
  const problem = await loadProblem(context, locateSource(context, source, root));
  const cases = await problem
    .storedCases()
    .catch((error) => (error instanceof NoCasesError ? [] : Promise.reject(error)));
  reportUnusedFiles(context, problem, cases);
  return { problem, inputs: cases.map(({ inputFile }) => inputFile).sort(), notices: [...context.warnings] };
}

async function verified(root) {
  const context = testContext();
  const finder = new TaskFinder(context, { read: () => undefined });
  await finder.search([root]);
  return { ...finder, notices: [...context.warnings, ...finder.omissions.map(({ path }) => path)] };
}

/** Whether a notice names the file, or a folder around it. */
function isNamed(root, notices, path) {
  if (path === root) return false;
  const lines = notices.map((notice) => `${notice},`);
  const namesIt = (line) => line.includes(`${path},`) || line.includes(`${path} (`);
  return lines.some(namesIt) || isNamed(root, notices, dirname(path));
}

const forAllTrees = (check) =>
  fc.assert(
    fc.asyncProperty(madeUpTree, (folders) => check(plant(folders))),
    { seed: 25, numRuns: runsOf(100) },
  );

test("judge and verify use the same cases for a source", () =>
  forAllTrees(async ({ root }) => {
    for (const { submission, cases } of (await verified(root)).tasks)
      expect(cases.map(({ inputFile }) => inputFile).sort()).toEqual((await judged(root, submission.source)).inputs);
  }));

test("verify uses or names every case", () =>
  forAllTrees(async ({ root, inputs }) => {
    const { tasks, notices } = await verified(root);
    const used = tasks.flatMap(({ cases }) => cases.map(({ inputFile }) => inputFile));
    expect(inputs.filter((input) => !used.includes(input) && !isNamed(root, notices, input))).toEqual([]);
  }));

test("judge uses or names every case in the folder of a main solution, except those of other problems", () =>
  forAllTrees(async ({ root, inputs, ownInputs }) => {
    const ofOtherProblems = [...ownInputs].flatMap(([source, own]) =>
      PROBLEM_IDS.includes(stemOf(source)) ? own : [],
    );
    for (const source of [...ownInputs.keys()].filter(isMainName)) {
      const { problem, inputs: used, notices } = await judged(root, source);
      if (used.length === 0) continue;
      const nearby = inputs.filter((input) => /^(tests?\/.*|[^/]*)$/.test(relativeName(problem.folder, input)));
      const unused = nearby.filter((input) => !used.includes(input) && !ofOtherProblems.includes(input));
      expect(unused.filter((input) => !isNamed(root, notices, input))).toEqual([]);
    }
  }));

test.each(["main", "solution", "twosum"])(
  "%s.js gets the usual folders of tests beside its own cases",
  async (stem) => {
    for (const own of [stem, `${stem}/1`]) {
      const cases = [own, ...IN_USUAL_FOLDERS].map((name) => pair(name, "1\n"));
      const root = folderWith(Object.assign({ [`${stem}.js`]: ECHO }, ...cases));
      expect((await judged(root, join(root, `${stem}.js`))).inputs).toHaveLength(cases.length);
    }
  },
);

test.each([
  ["1", "max", "console.log(100);", true],
  ["sol", "max", "console.log(100);", true],
  ["1", "g", "console.log(100);", true],
  ["1", "slow", ECHO, true],
  ["1", "b", ECHO, false],
  ["sol", "knapsack", ECHO, false],
])("sol.js with %s.in hears of the case of %s.js (%s): %s", async (own, stem, code, isTold) => {
  const root = folderWith({ "sol.js": ECHO, ...pair(own, "1\n"), [`${stem}.js`]: code, ...pair(stem, "100\n") });
  const { notices } = await judged(root, join(root, "sol.js"));
  expect(isNamed(root, notices, join(root, `${stem}.in`))).toBe(isTold);
});

test("a notice lists three files, and in JSON all of them", async () => {
  const lost = [..."vwxyz"].map((letter) => pair(`lost${letter}`, "1\n"));
  const cwd = folderWith(Object.assign({ "a.js": ECHO, ...pair("a", "1\n") }, ...lost));
  const { notices, stderr } = await reportOf(["judge", "a.js"], { cwd });
  expect(stderr).toContain("lostv.in, lostw.in, lostx.in and 2 more");
  expect(notices).toEqual([expect.stringContaining("lostv.in, lostw.in, lostx.in, losty.in, lostz.in")]);
});

test("a source's own cases always count, and verify judges it", () =>
  forAllTrees(async ({ root, ownInputs }) => {
    const { tasks } = await verified(root);
    for (const [source, own] of ownInputs) {
      expect((await judged(root, source)).inputs).toEqual(expect.arrayContaining(own));
      if (own.length > 0) expect(tasks.map(({ submission }) => submission.source)).toContain(source);
    }
  }));

test("after a case is saved, a source has the cases that it had before, and one more", () =>
  forAllTrees(async ({ root, ownInputs }) => {
    for (const source of ownInputs.keys()) {
      const { problem, inputs } = await judged(root, source);
      const saved = problem.saveCase(Buffer.from(source), Buffer.from("1\n"));
      expect((await judged(root, source)).inputs).toEqual([...inputs, saved].sort());
    }
  }));

test("if a case fits two sources, the reports of both say which one took it", () =>
  forAllTrees(async ({ root, ownInputs }) => {
    for (const [source, [own]] of ownInputs) {
      const rival = join(dirname(source), "a.js");
      if (!source.endsWith("a2.js") || !ownInputs.has(rival) || !own || own.includes("tests")) continue;
      for (const one of [source, rival])
        expect((await judged(root, one)).notices.join()).toMatch(/to [^,]*a2\.js, not/);
    }
  }));
