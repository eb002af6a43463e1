// A small case is named for a mistake. Each program below is right, unless it is told to make one of those mistakes.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { allWords } from "triekit/generate";
import { describe, expect, test } from "vitest";
import { pathsIn } from "../../harness/system/files.ts";
import { kitRoot } from "../kit.ts";

const linesOf = (text) => text.split("\n").slice(0, -1);
const tokensOf = (text) => text.trim().split(/\s+/);

function hdu1251(input, mistake) {
  const cut = (word) => (mistake === "ten-letters" ? word.slice(0, 9) : word);
  const [words, queries] = input.split("\n\n").map((part) => tokensOf(part).map(cut));
  const matches = (word, query) => {
    if (mistake === "not-a-prefix") return word.includes(query);
    if (mistake === "own-prefix" && word === query) return false;
    if (mistake === "one-letter" && word.length === 1) return false;
    return word.startsWith(query);
  };
  return queries.map((query) => words.filter((word) => matches(word, query)).length);
}

function hdu1671(input, mistake) {
  const tokens = tokensOf(input);
  const read = (number) => {
    if (mistake === "leading-zeros") return String(Number(number));
    return mistake === "ten-digits" ? number.slice(0, 9) : number;
  };
  const conflicts = (earlier, later) =>
    later.startsWith(earlier) || (mistake !== "short-first-or-last" && earlier.startsWith(later));
  let seen = [];
  return Array.from({ length: tokens.shift() }, () => {
    if (mistake !== "fresh-list") seen = [];
    const size = Number(tokens.shift());
    let isConsistent = mistake !== "one-number" || size > 1;
    for (let index = 0; index < size && (isConsistent || mistake !== "read-to-the-end"); index++) {
      const number = read(tokens.shift());
      if (seen.some((earlier) => conflicts(earlier, number))) isConsistent = false;
      seen.push(number);
    }
    return isConsistent ? "YES" : "NO";
  });
}

/** `passes` has the count of each node, by its prefix. */
function hdu5687(input, mistake) {
  const passes = new Map();
  const prefixesOf = (word) => [...word].map((_, index) => word.slice(0, index + 1));
  const addAlong = (word, count) => {
    for (const prefix of prefixesOf(word)) passes.set(prefix, (passes.get(prefix) ?? 0) + count);
  };
  const remove = (word) => {
    const existing = prefixesOf(word).findLast((prefix) => passes.get(prefix) > 0) ?? word;
    const prefix = mistake === "delete-absent" ? existing : word;
    const count = passes.get(prefix) ?? 0;
    addAlong(prefix, mistake === "ancestors-emptied" ? -Math.min(count, 1) : -count);
    if (mistake === "shorter-word-stays") for (const above of prefixesOf(prefix)) passes.delete(above);
    if (mistake === "no-resurrection") return;
    for (const node of passes.keys()) if (node.startsWith(prefix)) passes.delete(node);
  };

  const answers = [];
  for (const line of linesOf(input).slice(mistake === "one-command" ? 2 : 1)) {
    const [first, whole] = tokensOf(line);
    const command = mistake === "words-like-commands" ? line.match(/.*(insert|delete|search)/)[1] : first;
    const word = mistake === "thirty-letters" ? whole.slice(0, 29) : whole;
    if (command === "insert") addAlong(word, 1);
    else if (command === "delete") remove(word);
    else answers.push(passes.get(word) > 0 ? "Yes" : "No");
  }
  return mistake === "no-search" && answers.length === 0 ? [undefined] : answers;
}

function poj2001(input, mistake) {
  const words = tokensOf(input).map((word) => (mistake === "twenty-letters" ? word.slice(0, 19) : word));
  const isUnique = (prefix) => words.filter((word) => word.startsWith(prefix)).length === 1;
  return words.map((word) => `${word} ${[...word].map((_, end) => word.slice(0, end + 1)).find(isUnique) ?? word}`);
}

function poj2418(input, mistake) {
  const trees = linesOf(input);
  const names = [...new Set(trees)].sort(mistake === "byte-order" ? new Intl.Collator("en").compare : undefined);
  const shareOf = (name) => (100 * trees.filter((tree) => tree === name).length) / trees.length;
  const digits = mistake === "one-tree" ? 7 : undefined;
  return names.map((name) => `${name} ${shareOf(name).toFixed(4).slice(0, digits)}`);
}

function cses1731(input, mistake) {
  const [text, , ...words] = tokensOf(input);
  const ways = [1n];
  for (let end = 1; end <= text.length; end++) {
    const fitting = words.filter((word) => text.slice(0, end).endsWith(word));
    const counted = fitting.filter((word) => mistake !== "one-letter" || word.length < text.length);
    ways[end] = counted.reduce((sum, word) => sum + ways[end - word.length], 0n);
    if (mistake === "large-count") ways[end] = BigInt.asIntN(64, ways[end]);
  }
  const count = mistake === "no-way" ? ways.findLast(Boolean) : ways.at(-1);
  return [count % 1_000_000_007n];
}

function hdu2222(input, mistake) {
  const tokens = tokensOf(input);
  return Array.from({ length: tokens.shift() }, () => {
    const keywords = tokens.splice(0, tokens.shift());
    const text = tokens.shift();
    return (mistake === "repeats" ? [...new Set(keywords)] : keywords).filter((word) => text.includes(word)).length;
  });
}

function bundling(input, mistake) {
  const tokens = tokensOf(input);
  return Array.from({ length: tokens.shift() }, (_, index) => {
    const [count, size] = tokens.splice(0, 2).map(Number);
    const words = tokens.splice(0, count).sort();
    const prefixes = new Set(words.flatMap((word) => [...word].map((_, end) => word.slice(0, end + 1))));
    const groupsWith = (prefix) => {
      if (mistake !== "sorted-neighbours")
        return Math.floor(words.filter((one) => one.startsWith(prefix)).length / size);
      const firsts = [...words.keys()].filter((first) => first % size === 0);
      return firsts.filter((first) => words.slice(first, first + size).every((one) => one.startsWith(prefix))).length;
    };
    return `Case #${index + 1}: ${[...prefixes].reduce((score, prefix) => score + groupsWith(prefix), 0)}`;
  });
}

function setXorMin(input, mistake) {
  const members = [];
  return linesOf(input)
    .slice(1)
    .flatMap((line) => {
      const [kind, x] = tokensOf(line).map(Number);
      if (kind === 0 && (mistake === "added-twice" || !members.includes(x))) members.push(x);
      if (kind === 1 && members.includes(x)) members.splice(members.indexOf(x), 1);
      return kind === 2 ? Math.min(...members.map((member) => member ^ x)) : [];
    });
}

function poj3691(input, mistake) {
  const tokens = tokensOf(input);
  const answers = [];
  let segments = [];
  while (tokens[0] !== "0") {
    segments = [...(mistake === "fresh-segments" ? segments : []), ...tokens.splice(0, tokens.shift())];
    const text = tokens.shift();
    const hides = (word, end) => segments.some((longer) => longer.slice(0, -1).startsWith(word.slice(0, end)));
    const hasSegment = (word) =>
      segments.some((segment) => {
        const start = word.indexOf(segment);
        return start >= 0 && !(mistake === "inner-segment" && hides(word, start + segment.length));
      });
    const changes = allWords("ACGT", text.length)
      .filter((word) => !hasSegment(word))
      .map((word) => [...word].filter((base, index) => base !== text[index]).length);
    const ifImpossible = mistake === "no-repair" ? text.length : -1;
    answers.push(`Case ${answers.length + 1}: ${changes.length > 0 ? Math.min(...changes) : ifImpossible}`);
  }
  return answers;
}

function luogu4735(input, mistake) {
  const [, firstValues, ...commands] = linesOf(input).map(tokensOf);
  const array = firstValues.map(Number);
  const mask = mistake === "twenty-four-bits" ? 2 ** 23 - 1 : -1;
  return commands.flatMap(([kind, ...numbers]) => {
    if (kind === "A") {
      array.push(Number(numbers[0]));
      return [];
    }
    const [first, last, x] = numbers.map(Number);
    const end = mistake === "suffix-past-r" ? last : array.length;
    const xors = array.map((_, start) => array.slice(start, end).reduce((xor, value) => xor ^ value, x) & mask);
    return Math.max(...xors.slice(Math.max(first - 1, mistake === "empty-prefix" ? 1 : 0), last));
  });
}

function luogu6623(input, mistake) {
  const [, values, parents] = linesOf(input).map((line) => tokensOf(line).map(Number));
  if (mistake === "one-vertex" && values.length === 1) return [0];
  const mask = mistake === "long-carry" ? 2 ** 19 - 1 : -1;
  const xorBelow = (vertex, distance) => {
    const children = parents.flatMap((parent, index) => (parent === vertex ? index + 2 : []));
    return children
      .filter((child) => mistake !== "parent-after-child" || child > vertex)
      .reduce((xor, child) => xor ^ xorBelow(child, distance + 1), (values[vertex - 1] + distance) & mask);
  };
  return [values.reduce((sum, _, index) => sum + xorBelow(index + 1, 0), 0)];
}

const PROGRAMS = {
  hdu1251,
  hdu1671,
  hdu5687,
  poj2001,
  poj2418,
  cses1731,
  hdu2222,
  poj3691,
  luogu4735,
  luogu6623,
  "kickstart-bundling": bundling,
  "set-xor-min": setXorMin,
};

describe.each(Object.entries(PROGRAMS))("%s", (id, program) => {
  const folder = join(kitRoot, "problems", id, "data/secret");
  // A user of this checkout may have added cases, and the program knows no mistake for those.
  const names = pathsIn(folder)
    .filter((file) => file.endsWith(".in"))
    .map((file) => basename(file, ".in"))
    .filter((name) => String(program).includes(`"${name}"`));

  test.each(names)("the case %s catches its mistake", (name) => {
    const read = (extension) => readFileSync(join(folder, `${name}.${extension}`), "utf8");
    const answer = linesOf(read("ans"));
    expect(program(read("in")).map(String)).toEqual(answer);
    expect(program(read("in"), name).map(String)).not.toEqual(answer);
  });
});
