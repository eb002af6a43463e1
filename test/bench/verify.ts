import { devNull } from "node:os";
import { join } from "node:path";
import { times } from "triekit/generate";
import { kitRoot, write } from "../kit.ts";
import { against, measure, median } from "./measure.ts";

const PROBLEMS = 100;
/** Every build takes about the same time, so the shell loop is timed on a part of the problems. */
const PROBLEMS_IN_SHELL_LOOP = 20;

const HEADER =
  "#pragma once\n#include <bits/stdc++.h>\ninline long long add(long long a, long long b) { return a + b; }\n";
const sourceOf = (number, version) =>
  `#include "../lib/add.h"\n// ${version}\nint main() { long long a, b; std::cin >> a >> b; std::cout << add(a, b) + ${number} << '\\n'; }\n`;

/** Many solved problems on one header, each with three cases. */
export async function verify(scratch) {
  const writeProblems = () => {
    const version = Date.now();
    for (const number of times(PROBLEMS, (index) => index)) {
      write(scratch, { [`p${number}/main.cpp`]: sourceOf(number, version) });
      for (const name of [1, 2, 3])
        write(scratch, {
          [`p${number}/test/${name}.in`]: `${name} 3\n`,
          [`p${number}/test/${name}.out`]: `${name + 3 + number}\n`,
        });
    }
  };
  const run = async () =>
    (await measure([process.execPath, join(kitRoot, "harness/launch.js"), "verify"], devNull, scratch)).ms;
  write(scratch, { "lib/add.h": HEADER });
  writeProblems();
  const changedMs = await run();
  const unchangedMs = median([await run(), await run(), await run()]);
  const loop = `for p in p{0..${PROBLEMS_IN_SHELL_LOOP - 1}}; do g++ -O2 $p/main.cpp -o a && for n in 1 2 3; do ./a <$p/test/$n.in | cmp - $p/test/$n.out; done; done`;
  const shellMs = ((await measure(["bash", "-c", loop], devNull, scratch)).ms * PROBLEMS) / PROBLEMS_IN_SHELL_LOOP;
  return [
    [`verify on ${PROBLEMS} problems`, "ours s", "shell loop s", "time over the loop"],
    ["nothing changed", against(unchangedMs / 1000, 2), "-", "-"],
    [
      "every source changed",
      (changedMs / 1000).toFixed(1),
      (shellMs / 1000).toFixed(0),
      against(changedMs / shellMs, 0.4),
    ],
  ];
}
