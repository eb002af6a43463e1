import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { kitRoot, write } from "../kit.ts";
import { measure } from "./measure.ts";

const FORMATS = {
  "an array of a million": "n:1..1e6\na[n]:-1e9..1e9",
  "a permutation of a million": "n:1..1e6\np[n]:1..n distinct",
  "a million lines": "n:1..1e6\nrepeat n\n  x:1..1e18",
  "a tree of 500,000 vertices": "n:2..5e5\nrepeat n-1 tree\n  u:1..n v:1..n",
  "a simple connected graph of 333,000 weighted edges":
    "n:2..2e5 m:n-1..333000\nrepeat m simple connected\n  u:1..n v:1..n w:1..1e9",
  "333,000 queries of two kinds":
    'n:1..2e5 q:1..333000\nrepeat q\n  either\n    "1" i:1..n x:1..1e9\n    "2" l:1..n r:l..n',
  "a million distinct words": "n:1..1e6\nrepeat n distinct\n  word:[a-z]{1,10}",
};

/** Whole commands, on about a million items each. */
export async function formats(scratch) {
  const kit = (...args) => measure([process.execPath, join(kitRoot, "harness/launch.js"), ...args]);
  const rows = [["input", "generate --max, ms", "validate, ms"]];
  await kit("list");
  for (const [name, format] of Object.entries(FORMATS)) {
    write(scratch, { "input.format": format });
    const made = await kit("generate", scratch, "--max", "--seed", "1");
    writeFileSync(join(scratch, "made"), made.output);
    rows.push([name, made.ms.toFixed(0), (await kit("validate", scratch, join(scratch, "made"))).ms.toFixed(0)]);
  }
  return rows;
}
