import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { TaskFinder } from "../../../harness/commands/verify-tasks.ts";
import { loadProblem } from "../../../harness/problem/load.ts";
import { NoCasesError } from "../../../harness/problem/loaders/plain.ts";
import { locateSource } from "../../../harness/problem/locate.ts";
import { reportUnusedFiles } from "../../../harness/problem/settings/unused.ts";
import { folderWith, pair, testContext } from "../../kit.ts";
import { runsOf } from "../../tools.ts";

const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

const OWN_CASES = {
  none: () => [],
  beside: (stem) => [`${stem}_1`],
  numbered: (stem) => [`${stem}-1`, `${stem}-2`],
  inTests: (stem) => [`tests/${stem}/1`],
};
const STEMS = ["a", "a2", "b", "main", "B. Knock out 2", "test"];
const UNNAMED = ["1", "c", "test/sample-1", "samples/1", "js/1", "data/old", "tests/z/1", "data/sample/1"];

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
  const [files, ownInputs] = [{}, new Map()];
  for (const { place, isInSrc, hasSettings, sources, unnamed } of folders) {
    const add = (more) => Object.assign(files, under(place, more));
    if (hasSettings) add({ "problem.yaml": "compare: tokens" });
    for (const name of unnamed) add(pair(name, "1\n"));
    for (const { stem, own } of sources) {
      const source = `${isInSrc ? "src/" : ""}${stem}.js`;
      const names = stem === "test" && own === "inTests" ? [] : OWN_CASES[own](stem);
      add({ [source]: `// ${place}` });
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

/** A notice shows only its first three files, but it shortens the paths of all. */
function contextThatRecords(named) {
  const context = testContext();
  const shortPath = (path) => {
    named.add(path);
    return context.shortPath(path);
  };
  return { ...context, shortPath };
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
  const named = new Set();
  const finder = new TaskFinder(contextThatRecords(named), { read: () => undefined });
  await finder.search([root], true);
  return { ...finder, named };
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
    const { tasks, named } = await verified(root);
    const used = tasks.flatMap(({ cases }) => cases.map(({ inputFile }) => inputFile));
    const isNamed = (path) => path !== root && (named.has(path) || isNamed(dirname(path)));
    expect(inputs.filter((input) => !used.includes(input) && !isNamed(input))).toEqual([]);
  }));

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
