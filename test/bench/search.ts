import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random, times, toInput } from "triekit/generate";
import { build } from "../../harness/languages/build.ts";
import { SCRIPT } from "../../harness/languages/program.ts";
import { kitRoot } from "../kit.ts";
import { against, context, englishWords, measure, median } from "./measure.ts";

const PACKAGES = ["modern-ahocorasick", "@monyone/aho-corasick"];
const ROUNDS = 3;

/** Builds an automaton of English words, and counts their occurrences in a text of such words. */
export async function search(scratch) {
  const { folder } = (await build(context, join(kitRoot, "test/bench/search-run.ts"))).build;
  const node = (name) => [process.execPath, join(folder, SCRIPT), name];
  const textbook = (await build(context, join(kitRoot, "test/bench/baseline/automaton.cpp"))).command(0);
  const commands = {
    triekit: node("triekit"),
    ...Object.fromEntries(PACKAGES.map((name) => [name, node(name)])),
    "C++": textbook,
  };
  const words = new Random("search").shuffled(englishWords());
  const random = new Random("text");
  const text = times(150_000, () => random.pick(words))
    .join("")
    .slice(0, 1_000_000);
  const rows = [["patterns", "automaton", "build ms", "search ms"]];
  for (const count of [10_000, 100_000]) {
    writeFileSync(join(scratch, "input"), toInput([text, ...words.slice(0, count)]));
    const figures = {};
    for (const [name, command] of Object.entries(commands)) {
      const runs = [];
      while (runs.length < ROUNDS)
        runs.push(
          String((await measure(command, join(scratch, "input"))).output)
            .split(" ")
            .map(Number),
        );
      figures[name] = [0, 1, 2].map((column) => median(runs.map((run) => run[column])));
      if (figures[name][2] !== figures.triekit[2])
        throw new Error(`${name} finds ${figures[name][2]} occurrences, and we ${figures.triekit[2]}`);
      rows.push([String(count), name, ...figures[name].slice(0, 2).map((ms) => ms.toFixed(0))]);
    }
    const overFaster = (column) =>
      against(figures.triekit[column] / Math.min(...PACKAGES.map((name) => figures[name][column])), 0.5);
    rows.push([String(count), "triekit over the faster package", overFaster(0), overFaster(1)]);
  }
  return rows;
}
