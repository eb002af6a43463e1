import { devNull } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { times } from "triekit/generate";
import { kitRoot, spawnKit, write } from "../kit.ts";
import { against, measure, paired } from "./measure.ts";

const PHONE_LIST = `#include <bits/stdc++.h>
using namespace std;
int main() {
  int lists, size;
  for (cin >> lists; lists-- && cin >> size;) {
    vector<string> numbers(size);
    for (string& number : numbers) cin >> number;
    sort(numbers.begin(), numbers.end());
    bool consistent = true;
    for (int i = 1; i < size; i++) consistent &= numbers[i].find(numbers[i - 1]) != 0;
    cout << (consistent ? "YES\\n" : "NO\\n");
  }
}
`;
const SUM = "input()\nprint(sum(map(int, input().split())))\n";
const PYTHON_LOOP = "cd sum; for i in {1..300}; do python3 a.py <in.txt >x; python3 brute.py <in.txt >y; cmp x y; done";
/** Long enough for the header to be precompiled in the background. */
const SETTLING_MS = 10_000;

/** What a user waits for, beside what they would type in its place. */
export async function commands(scratch) {
  write(scratch, {
    "package.json": '{ "scripts": { "solve": "node empty.cjs" } }',
    "empty.cjs": "",
    "a.cpp": PHONE_LIST,
    ...{ "sum/a.py": SUM, "sum/brute.py": SUM, "sum/a.format": "n:1..50\na[n]:1..1e9\n", "sum/in.txt": "2\n4 5\n" },
  });
  for (const name of times(200, String))
    write(scratch, { [`test/${name}.in`]: "1\n2\n12\n123\n", [`test/${name}.out`]: "NO\n" });
  const sample = join(kitRoot, "problems/hdu1251/data/sample/1.in");
  const solveIn = (folder) => () => measure(["npm", "run", "solve", "hdu1251"], sample, folder);
  const kit =
    (line, exitCode = 0) =>
    () =>
      measure([process.execPath, join(kitRoot, "harness/launch.js"), ...line.split(" ")], devNull, scratch, exitCode);
  const shell =
    (line, exitCode = 0) =>
    () =>
      measure(["bash", "-c", line], join(scratch, "test/0.in"), scratch, exitCode);
  const loop = (count) => shell(`for i in {1..${count}}; do ./a <test/0.in >got; cmp got test/0.out; done`);
  const editing = (source, then) => () => write(scratch, { "a.cpp": `${source}// ${performance.now()}\n` }) && then();
  const onSample = "judge hdu1671 a.cpp --case sample";
  await shell("g++ -O2 a.cpp -o a")();
  await spawnKit(onSample.split(" "), { cwd: scratch }); // Not under the meter, which would end what it leaves running.
  await setTimeout(SETTLING_MS);

  const rows = [["work", "ours ms", "floor ms", "time over the floor"]];
  for (const [title, pairs, ours, floor, most] of [
    ["npm run solve, beside a script that runs an empty file", 15, solveIn(kitRoot), solveIn(scratch), 1.25],
    ["200 tiny cases", 5, kit("judge . a.cpp"), loop(200), 0.75],
    ["1,000 stress inputs", 3, kit("stress hdu1671 a.cpp --runs 1000 --seed 1"), loop(1000), 0.75],
    ["300 stress inputs in Python", 3, kit("stress sum/a.py --runs 300 --seed 1"), shell(PYTHON_LOOP), 0.2],
    ["from an edit to its verdict", 5, editing(PHONE_LIST, kit(onSample)), shell("g++ -O2 a.cpp -o b && ./b"), 0.7],
    [
      "from a typo to its message",
      5,
      editing(PHONE_LIST.replace("true", "tru"), kit(onSample, 1)),
      shell("g++ -O2 a.cpp -o b", 1),
      1.2,
    ],
  ]) {
    await ours(); // Warms the cache.
    const result = await paired(pairs, ours, floor);
    rows.push([title, result.ours.ms.toFixed(0), result.theirs.ms.toFixed(0), against(result.ratio, most)]);
  }
  rows.push([
    "200 stress inputs on a TypeScript solution",
    (await kit("stress hdu1671 --runs 200 --seed 1")()).ms.toFixed(0),
    "-",
    "-",
  ]);
  return rows;
}
