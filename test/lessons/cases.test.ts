import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { filesUnder } from "../../harness/system/files.ts";
import { has, judged, kitProblems, reportOf, triekit } from "../kit.ts";
import { SLOW } from "../tools.ts";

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

describe.each(kitProblems)("$id", SLOW, testProblem);

function testProblem(place) {
  test("the solution is accepted on the generated cases", async () => {
    expect((await judged([place.id, "--case", "generated", "--time-limit", "30"])).verdict).toBe("AC");
  });

  test("every case is legal", async () => {
    expect(await triekit(["validate", place.id])).toMatchObject({
      exitCode: 0,
      stdout: expect.stringMatching(/All \d+ inputs are legal/),
    });
  });

  test.each(NODE_LIMITS[place.id] ? [NODE_LIMITS[place.id]] : [])(
    "no case has more nodes than %i",
    async (mostNodes, commandsOf) => {
      const { cases } = await import(join(place.folder, "generate.ts"));
      for (const [name, make] of Object.entries(cases))
        expect(textbookNodes(commandsOf(make())), name).toBeLessThan(mostNodes);
    },
  );

  // The verdicts that depend on time and memory are left to `npm run judge`, and the limit is out of the way here.
  const submissions = Object.entries({ accepted: "AC", wrong_answer: "WA" }).flatMap(([group, verdict]) =>
    filesUnder(join(place.folder, "submissions", group)).map((source) => [relative(place.folder, source), verdict]),
  );
  test.skipIf(!has("g++")).each(submissions)("%s is %s", async (source, verdict) => {
    const judge = (...flags) =>
      judged([place.id, join(place.folder, source), "--time-limit", "30", "--bail", ...flags]);
    // Most wrong answers show on the stored cases.
    const onStored = verdict === "WA" ? await judge("--data", join(place.folder, "data")) : undefined;
    expect(onStored?.verdict === "WA" ? onStored : await judge()).toMatchObject({ verdict });
  });

  test("the solution agrees with the brute force on random inputs", async () => {
    expect(await reportOf(["stress", place.id, "--seed", "1", "--runs", "25"])).toMatchObject({
      runs: 25,
      failure: null,
    });
  });
}

test("the solutions of HDU's problems are held to the base limits, and a user's JavaScript is not", SLOW, async () => {
  const limitsOf = async (...args) => (await judged(["hdu1671", ...args, "--case", "sample"])).limits;
  expect(await limitsOf()).toMatchObject({ seconds: 1, memoryMiB: 32 });
  expect(await limitsOf("problems/hdu1671/brute.ts")).toMatchObject({ seconds: 3, memoryMiB: 256 });
});
