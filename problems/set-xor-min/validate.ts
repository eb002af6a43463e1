// The set is not empty when it is asked.
import { readFileSync } from "node:fs";

const [, ...queries] = readFileSync(0, "utf8").trim().split("\n");
const members = new Set<string>();
for (const [index, query] of queries.entries()) {
  const [kind, value] = query.trim().split(/\s+/);
  if (kind === "0") members.add(value);
  if (kind === "1") members.delete(value);
  if (kind === "2" && members.size === 0) {
    console.error(`line ${index + 2}: the set is empty`);
    process.exit(1);
  }
}
