import { join } from "node:path";
import { spawnKit, write } from "../kit.ts";
import { BUGS, HEAD } from "./bug-list.ts";
import { median } from "./measure.ts";
import { SLOW_HEAD, SLOW_SOLUTIONS } from "./slow-list.ts";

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

/** One `stress` command for each slow solution and seed. Only the inputs of full size can find these. */
export async function slow(scratch) {
  const rows = [["slow solution", "found", "median s", "kind of input", "growth"]];
  for (const [index, { name, format, body }] of SLOW_SOLUTIONS.entries()) {
    const source = `${SLOW_HEAD}int main() { cin.tie(0)->sync_with_stdio(false); ${body} cout << total; }\n`;
    const cwd = write(join(scratch, `slow-${index}`), { "a.format": format, "a.cpp": source });
    const flags = ["--time-limit", "1", "--memory-limit", "256", "--runs", "5", "--json"];
    const runs = [];
    for (const seed of SEEDS) {
      const started = performance.now();
      const { stdout, stderr, exitCode } = await spawnKit(["stress", "a.cpp", "--seed", String(seed), ...flags], {
        cwd,
      });
      if (exitCode > 1) throw new Error(`${name}: ${stderr}`);
      runs.push({ seconds: (performance.now() - started) / 1000, failure: JSON.parse(stdout).failure });
    }
    const failures = runs.flatMap(({ failure }) => failure ?? []);
    const distinct = (textOf) => [...new Set(failures.map(textOf))].join("; ");
    rows.push([
      name,
      `${failures.length} of ${SEEDS.length}`,
      median(runs.map((run) => run.seconds)).toFixed(1),
      distinct(({ kind }) => kind?.split(" (")[0] ?? "a small one"),
      distinct(({ growth }) => growth?.summary.split(",")[0] ?? "none"),
    ]);
  }
  return rows;
}
