import { join } from "node:path";
import wordListPath from "word-list";
import { build } from "../../harness/languages/build.ts";
import { SCRIPT } from "../../harness/languages/program.ts";
import { kitRoot } from "../../harness/system/paths.ts";
import { against, context, measure, median } from "./measure.ts";

const NAMES = ["triekit", "NodeTrie", "mnemonist", "trie-search", "Set"];
const ROUNDS = 5;
/** The most that each figure should be of mnemonist's. */
const TARGETS = { addMs: 1 / 4, hasMs: 1 / 3, listMs: 1, bytes: 1 / 3, suggestMs: undefined };

export async function library() {
  const { folder } = (await build(context, join(kitRoot, "test/bench/library-run.ts"))).build;
  const runs = Object.fromEntries(NAMES.map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of NAMES) {
      const { output } = await measure([process.execPath, "--expose-gc", join(folder, SCRIPT), name], wordListPath);
      runs[name].push(JSON.parse(output));
    }
  }
  const figure = (name, key) => median(runs[name].map((run) => run[key]));
  const keys = Object.keys(TARGETS);
  return [
    ["structure", "add ms", "has ms", "list ms", "bytes a word", "suggest ms"],
    ...NAMES.map((name) => [name, ...keys.map((key) => figure(name, key)?.toFixed(0) ?? "-")]),
    [
      "triekit over mnemonist",
      ...keys.map((key) =>
        TARGETS[key] ? against(figure("triekit", key) / figure("mnemonist", key), TARGETS[key]) : "-",
      ),
    ],
  ];
}
