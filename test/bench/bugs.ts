import { join } from "node:path";
import { spawnKit, write } from "../kit.ts";
import { BUGS, HEAD } from "./bug-list.ts";
import { median } from "./measure.ts";

const SEEDS = [1, 2, 3];

/** One `stress` command for each bug and seed, with only a format to go by. Each compiles both programs anew. */
export async function bugs(scratch) {
  const rows = [["bug", "found", "median s", "items, most", "least possible"]];
  for (const [index, { name, format = "", files: more, body, least }] of BUGS.entries()) {
    const runs = [];
    for (const seed of SEEDS) {
      const source = (bug) => `${HEAD}const int BUG = ${bug};\nint main() { ${body} }\n`;
      const files = { "input.format": format, "brute.cpp": source(0), "solution.cpp": source(1), ...more };
      const folder = write(join(scratch, `${index}-${seed}`), files);
      const started = performance.now();
      const { stdout, stderr, exitCode } = await spawnKit(["stress", folder, "--seed", String(seed), "--json"]);
      if (exitCode > 1) throw new Error(`${name}: ${stderr}`);
      runs.push({
        seconds: (performance.now() - started) / 1000,
        items: JSON.parse(stdout).failure?.input.match(/\S+/g).length,
      });
    }
    const sizes = runs.flatMap(({ items }) => items ?? []);
    const seconds = median(runs.map((run) => run.seconds)).toFixed(1);
    rows.push([
      name,
      `${sizes.length} of ${SEEDS.length}`,
      seconds,
      sizes.length > 0 ? String(Math.max(...sizes)) : "-",
      String(least),
    ]);
  }
  return rows;
}
