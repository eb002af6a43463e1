import { devNull } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { times } from "triekit/generate";
import { kitRoot, pair, spawnKit, write } from "../kit.ts";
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
/** Each language has a solution and a brute force that add numbers. */
const SUMS = {
  py: "input()\nprint(sum(map(int, input().split())))\n",
  ts: `import { solve } from "triekit";
solve((input, output) => output.line(input.integers(input.count("n"), "a").reduce((a, b) => a + b)));`,
  java: `public class Main {
  public static void main(String[] args) {
    java.util.Scanner in = new java.util.Scanner(System.in);
    long sum = 0;
    for (int left = in.nextInt(); left > 0; left--) sum += in.nextInt();
    System.out.println(sum);
  }
}`,
};
/** Long enough for the header to be precompiled in the background. */
const SETTLING_MS = 10_000;

/** What a user waits for, beside what they would type in its place. */
export async function commands(scratch) {
  write(scratch, {
    "package.json": '{ "scripts": { "solve": "node empty.cjs" } }',
    "empty.cjs": "",
    "a.cpp": PHONE_LIST,
    "sum.txt": "2\n4 5\n",
    "classes/Main.java": SUMS.java,
  });
  for (const [extension, source] of Object.entries(SUMS)) {
    const files = { [`a.${extension}`]: source, [`brute.${extension}`]: source, "a.format": "n:1..50\na[n]:1..1e9\n" };
    write(join(scratch, extension), { ...files, ...pair("a", "2\n4 5\n", "9\n") });
  }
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
  const stressSum = (extension) => kit(`stress ${extension}/a.${extension} --runs 1000 --seed 1`);
  // A loop over 1,000 inputs would take minutes, so a tenth of it is timed.
  const sumLoop = (program) => async () => {
    const { ms } = await shell(`for i in {1..100}; do ${program} <sum.txt >x; ${program} <sum.txt >y; cmp x y; done`)();
    return { ms: 10 * ms };
  };
  const editing = (source, then) => () => write(scratch, { "a.cpp": `${source}// ${performance.now()}\n` }) && then();
  const onSample = "judge hdu1671 a.cpp --case sample";
  await shell("g++ -O2 a.cpp -o a && javac classes/Main.java")();
  write(scratch, { "sum.cjs": (await kit("bundle ts/a.ts")()).output });
  await spawnKit(onSample.split(" "), { cwd: scratch }); // Not under the meter, which would end what it leaves running.
  await setTimeout(SETTLING_MS);

  const rows = [["work", "ours ms", "floor ms", "time over the floor"]];
  for (const [title, pairs, ours, floor, most] of [
    ["npm run solve, beside a script that runs an empty file", 15, solveIn(kitRoot), solveIn(scratch), 1.25],
    ["200 tiny cases", 5, kit("judge . a.cpp"), loop(200), 0.75],
    ["1,000 stress inputs", 3, kit("stress hdu1671 a.cpp --runs 1000 --seed 1"), loop(1000), 0.75],
    ["1,000 stress inputs in Python", 3, stressSum("py"), sumLoop("python3 py/a.py"), 0.3],
    ["1,000 stress inputs in TypeScript", 3, stressSum("ts"), sumLoop("node sum.cjs"), 0.1],
    ["1,000 stress inputs in Java", 3, stressSum("java"), sumLoop("java -cp classes Main"), 0.1],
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
  return rows;
}
