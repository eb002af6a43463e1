import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { DIGITS, distinct, LOWERCASE, Random, times, toInput } from "triekit/generate";
import { build } from "../../harness/languages/build.ts";
import { SCRIPT } from "../../harness/languages/program.ts";
import { kitRoot } from "../../harness/system/paths.ts";
import { against, context, englishWords, measure, paired } from "./measure.ts";

function prefixQueries(random, words) {
  return [...words, "", ...words.map(() => random.pick(words).slice(0, random.integer(1, 10)))];
}

function commands(random, count) {
  const words = [];
  const command = () => {
    const roll = random.integer(0, 9);
    if (roll < 6 || words.length === 0) return `insert ${words[words.push(random.word(LOWERCASE, 20, 30)) - 1]}`;
    return `${roll === 6 ? "delete" : "search"} ${random.pick(words).slice(0, random.integer(roll === 6 ? 3 : 1, 30))}`;
  };
  return [count, ...times(count, command)];
}

/** Every fourth list has a conflict, between its first number and its last. */
function phoneLists(random, count) {
  const list = (index) => {
    const numbers = distinct(times(10_020, () => random.word(DIGITS, 10))).slice(0, 10_000);
    return [numbers.length, ...(index % 4 === 0 ? numbers.with(-1, numbers[0].slice(0, 7)) : numbers)];
  };
  return [count, ...times(count, list).flat()];
}

function keywordSearches(random, count) {
  const search = () => {
    const text = random.word(LOWERCASE, 1_000_000);
    const keyword = (index) => (index % 2 ? random.word(LOWERCASE, 50) : text.slice(99 * index, 99 * index + 50));
    return [10_000, ...times(10_000, keyword), text];
  };
  return [count, ...times(count, search).flat()];
}

function repairs(random) {
  const repair = () => [50, ...times(50, () => random.word("ACGT", 20)), random.word("ACGT", 1000)];
  return [...times(20, repair).flat(), 0];
}

function appendsAndQueries(random, count) {
  const value = () => random.integer(0, 1e7);
  let length = count;
  const command = () => {
    if (random.integer(0, 1) === 0) {
      length++;
      return `A ${value()}`;
    }
    const ends = times(2, () => random.integer(1, length));
    return `Q ${Math.min(...ends)} ${Math.max(...ends)} ${value()}`;
  };
  return [`${count} ${count}`, times(count, value).join(" "), ...times(count, command)];
}

function rootedTree(random, count) {
  const values = times(count, () => random.integer(1, count));
  const parents = times(count - 1, (index) => random.integer(1, index + 1));
  return [count, values.join(" "), parents.join(" ")];
}

const english = (random) => random.shuffled(englishWords().filter((word) => word.length <= 10));
const millionWords = (random) => times(1_000_000, () => random.word(LOWERCASE, 5, 10));

// Problem, title, input, pairs of runs, and the targets: time over that of C++, and MiB above idle Node.
const WORKLOADS = [
  ["hdu1251", "192,000 English words", (random) => prefixQueries(random, english(random)), 15, 0.9, 24],
  ["hdu1251", "a million words", (random) => prefixQueries(random, millionWords(random)), 3, 0.5, 64],
  ["hdu5687", "100,000 commands", (random) => commands(random, 100_000), 15, 0.45, 20],
  ["hdu5687", "a million commands", (random) => commands(random, 1_000_000), 3, 0.2, 80],
  ["hdu1671", "40 lists of 10,000", (random) => phoneLists(random, 40), 15, 3, 16],
  ["hdu1671", "400 lists", (random) => phoneLists(random, 400), 15, 1.25, 16],
  ["hdu2222", "one case of full size", (random) => keywordSearches(random, 1), 9, 2, 128],
  ["hdu2222", "ten cases of full size", (random) => keywordSearches(random, 10), 3, 2, 128],
  ["poj3691", "20 cases of full size", repairs, 15, 4, 20],
  ["luogu4735", "300,000 values and commands", (random) => appendsAndQueries(random, 300_000), 9, 1.5, 220],
  ["luogu6623", "a random tree of full size", (random) => rootedTree(random, 525_010), 9, 1.5, 120],
  [
    "xor",
    "500,000 random values",
    (random) => [500_000, ...times(500_000, () => random.integer(0, 2 ** 30 - 1))],
    9,
    0.6,
    40,
  ],
];

const solutionOf = (id) => join(kitRoot, id === "xor" ? "test/bench/greatest-xors.ts" : `problems/${id}/solution.ts`);

/** The automaton that readers submit is the textbook one. */
const baselineOf = (id) =>
  join(
    kitRoot,
    id === "hdu2222" ? "problems/hdu2222/submissions/accepted/automaton.cpp" : `test/bench/baseline/${id}.cpp`,
  );

export async function solutions(scratch) {
  const rows = [["workload", "ours ms", "C++ ms", "time over C++", "MiB above idle Node", "C++ MiB"]];
  const inputFile = join(scratch, "input");
  writeFileSync(join(scratch, "empty.cjs"), "");
  const idle = await measure([process.execPath, join(scratch, "empty.cjs")]);
  for (const [id, title, make, pairs, mostRatio, mostMiB] of WORKLOADS) {
    writeFileSync(inputFile, toInput(make(new Random(title))));
    const bundle = join((await build(context, solutionOf(id))).build.folder, SCRIPT);
    const baseline = (await build(context, baselineOf(id))).command(0);
    const { ours, theirs, ratio } = await paired(
      pairs,
      () => measure([process.execPath, bundle], inputFile),
      () => measure(baseline, inputFile),
    );
    if (!ours.output.equals(theirs.output)) throw new Error(`${id}, ${title}: the answers differ from those of C++`);
    const memory = against(ours.mib - idle.mib, mostMiB, 0);
    rows.push([
      `${id}, ${title}`,
      ours.ms.toFixed(0),
      theirs.ms.toFixed(0),
      against(ratio, mostRatio),
      memory,
      theirs.mib.toFixed(0),
    ]);
  }
  return rows;
}
