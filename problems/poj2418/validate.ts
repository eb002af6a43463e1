// There are at most 10,000 species.
import { readFileSync } from "node:fs";

const species = new Set(
  readFileSync(0, "utf8")
    .trim()
    .split(/\s*\n\s*/),
).size;
if (species > 10_000) {
  console.error(`expected at most 10000 species, found ${species}`);
  process.exitCode = 1;
}
