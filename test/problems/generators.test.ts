import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allProblems } from "../../harness/problem/find.ts";
import { triekit } from "../kit.ts";

function must(holds, rule) {
  if (!holds) throw new Error(`against the statement: ${rule}`);
}

function count(line, most) {
  must(/^[1-9]\d*$/.test(line) && Number(line) <= most, `a count up to ${most}, not ${line}`);
  return Number(line);
}

function take(lines, howMany, pattern, mustDiffer = false) {
  const taken = lines.splice(0, howMany);
  must(
    howMany > 0 && taken.length === howMany && taken.every((line) => pattern.test(line)),
    `${howMany} lines like ${pattern}`,
  );
  must(!mustDiffer || new Set(taken).size === howMany, "no repeats");
  return taken;
}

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

const letters = (words) => words.reduce((sum, word) => sum + word.length, 0);

/** Each reads its problem's input from the front of `lines`. */
const STATEMENTS = {
  hdu1251(lines) {
    const words = take(lines, lines.indexOf(""), /^[a-z]{1,10}$/, true);
    must(textbookNodes(words.map((word) => ["insert", word])) <= 280_000, "at most 280,000 nodes");
    take(lines, 1, /^$/);
    take(lines, lines.length, /^[a-z]{1,10}$/);
  },
  hdu5687(lines) {
    const commands = take(lines, count(lines.shift(), 100_000), /^(insert|delete|search) [a-z]{1,30}$/);
    must(textbookNodes(commands.map((line) => line.split(" "))) < 370_000, "under 370,000 nodes");
  },
  hdu1671(lines) {
    for (let lists = count(lines.shift(), 40); lists > 0; lists--)
      take(lines, count(lines.shift(), 10_000), /^\d{1,10}$/, true);
  },
  poj2418(lines) {
    must(
      new Set(take(lines, Math.min(lines.length, 1e6), /^[!-~]([ -~]{0,28}[!-~])?$/)).size <= 10_000,
      "10,000 species",
    );
  },
  cses1731(lines) {
    take(lines, 1, /^[a-z]{1,5000}$/);
    must(letters(take(lines, count(lines.shift(), 100_000), /^[a-z]+$/, true)) <= 1e6, "a million letters");
  },
  "kickstart-bundling"(lines) {
    let total = 0;
    for (let cases = count(lines.shift(), 100); cases > 0; cases--) {
      const [words, size] = lines.shift().split(" ");
      must(words % size === 0 && size >= 2, "K divides N");
      total += letters(take(lines, count(words, 100_000), /^[A-Z]+$/));
    }
    must(total <= 2e6, "two million letters");
  },
  "set-xor-min"(lines) {
    const members = new Set();
    for (const line of take(lines, count(lines.shift(), 500_000), /^[012] \d+$/)) {
      const [kind, value] = line.split(" ");
      must(value < 2 ** 30 && (kind !== "2" || members.size > 0), "30 bits, and no question of an empty set");
      if (kind !== "2") members[kind === "0" ? "add" : "delete"](value);
    }
  },
};

describe.each(allProblems().filter(({ id }) => id in STATEMENTS))("$id", ({ id, folder }) => {
  test("every generated input obeys the statement", async () => {
    const { cases, small, render } = await import(join(folder, "generate.ts"));
    const smallOnes = fc.sample(small, { seed: 4, numRuns: 300 }).map((value) => ["small", () => render(value)]);
    for (const [name, make] of [...Object.entries(cases), ...smallOnes]) {
      const lines = make().split("\n");
      expect(lines.pop(), name).toBe("");
      expect(() => STATEMENTS[id](lines), name).not.toThrow();
      expect(lines, name).toEqual([]);
    }
  });

  test("the solution agrees with the brute force on random inputs", async () => {
    const { stdout } = await triekit(["stress", id, "--seed", "1", "--runs", "25", "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({ runs: 25, failure: null });
  });
});
