import { devNull } from "node:os";
import { join } from "node:path";
import { times } from "triekit/generate";
import { kitRoot } from "../../harness/system/places.ts";
import { write } from "../kit.ts";
import { against, measure, paired } from "./measure.ts";

export async function commands(scratch) {
  write(scratch, { "package.json": '{ "scripts": { "solve": "node empty.cjs" } }', "empty.cjs": "" });
  for (const name of times(200, String))
    write(scratch, { [`test/${name}.in`]: `${name}\n`, [`test/${name}.out`]: `${name}\n` });
  const sample = join(kitRoot, "problems/hdu1251/data/sample/1.in");
  const solveIn = (folder) => () => measure(["npm", "run", "solve", "hdu1251"], sample, folder);
  const judge = () => measure(["npm", "run", "judge", "--", scratch, "--command", "cat", "--json"], devNull, kitRoot);
  const script = `for f in test/*.in; do cat <$f >got; cmp got \${f%in}out; done`;
  const loop = () => measure(["sh", "-c", script], devNull, scratch);

  const rows = [["command", "ours ms", "floor ms", "time over the floor"]];
  for (const [title, pairs, ours, floor, most] of [
    ["npm run solve, beside a script that runs an empty file", 15, solveIn(kitRoot), solveIn(scratch), 1.25],
    ["judge on 200 tiny cases, beside a loop of cat and cmp", 5, judge, loop, 4],
  ]) {
    await ours(); // Warms the cache.
    const result = await paired(pairs, ours, floor);
    rows.push([title, result.ours.ms.toFixed(0), result.theirs.ms.toFixed(0), against(result.ratio, most)]);
  }
  return rows;
}
