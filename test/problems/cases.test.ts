import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { legalityOf, whyIllegal } from "../../harness/judge/legality.ts";
import { storedCases } from "../../harness/problem/cases.ts";
import { loadProblem } from "../../harness/problem/problem.ts";
import { hunted, kitProblems } from "../kit.ts";

/** The nodes that a textbook trie allocates, if it never reuses those that a delete cuts off. */
function textbookNodes(commands) {
  const root = {};
  let nodes = 0;
  for (const [command, word] of commands) {
    let node = root;
    for (const letter of command === "insert" ? word : word.slice(0, -1)) {
      if (command === "insert" && !node[letter]) node[letter] = { number: nodes++ };
      node = node?.[letter];
    }
    if (command === "delete" && node) node[word.at(-1)] = undefined;
  }
  return nodes;
}

/** What no statement says, but HDU's data and memory limits do: the most nodes, and an input's commands. */
const NODE_LIMITS = {
  hdu1251: [
    280_000,
    (input) =>
      input
        .split("\n\n")[0]
        .split("\n")
        .map((word) => ["insert", word]),
  ],
  hdu5687: [
    370_000,
    (input) =>
      input
        .trim()
        .split("\n")
        .slice(1)
        .map((line) => line.split(" ")),
  ],
};

describe.each(kitProblems)("$id", (place) => {
  test("every case is legal", async () => {
    const problem = loadProblem(place);
    const legality = await legalityOf(problem);
    expect(legality.format).toBeDefined();
    const { cases } = await import(join(place.folder, "generate.ts"));
    const stored = storedCases(problem).map(({ name, inputFile }) => [name, () => readFileSync(inputFile, "utf8")]);
    const [mostNodes, commandsOf] = NODE_LIMITS[place.id] ?? [];
    for (const [name, make] of [...stored, ...Object.entries(cases)]) {
      const input = make();
      expect(await whyIllegal(legality, Buffer.from(input)), name).toBeUndefined();
      if (mostNodes) expect(textbookNodes(commandsOf(input)), name).toBeLessThan(mostNodes);
    }
  });

  test("the solution agrees with the brute force on random inputs", async () => {
    expect(await hunted(["stress", place.id, "--seed", "1", "--runs", "25"])).toMatchObject({
      runs: 25,
      failure: null,
    });
  });
});
