// Errors for the things that people often write in place of an item. Each one shows what to write.
import type { Item } from "../format.ts";
import type { Scanner } from "./scanner.ts";

const RANGE = /^([^\s<]+) *<=? *([\p{L}_][\p{L}\p{N}_]*) *<=? *([^\s<]+)$/u;

export function failWithoutName(scanner: Scanner, previous?: Item): never {
  const rest = scanner.text.slice(scanner.position);
  if (previous && /^[-+*/%^]/.test(rest))
    scanner.fail("expected an item, but a space is inside a bound: write it as 1..n-1 or 1..(n - 1)");
  const [, lower, name, upper] = scanner.text.match(RANGE) ?? [];
  if (name) scanner.fail(`write this as ${name}:${lower}..${upper}`);
  scanner.unexpected('an item such as n:1..100, s:[a-z]{1,10} or "end"');
}

/** Returns if the word is more likely the name of an item whose range is missing. */
export function failOnFlag(scanner: Scanner, word: string, { name, count }: Item): void {
  const length = count?.variables[0]?.name ?? "n";
  if (/^perm(utation)?$/.test(word)) scanner.fail(`write a permutation as ${name}[${length}]:1..${length} distinct`);
  if (/^(unique|different)$/.test(word)) scanner.fail(`write "distinct" for "${word}"`);
  if (/^(increasing|ascending)$/.test(word))
    scanner.fail(`write "sorted" for "${word}", or "sorted distinct" if no two are equal`);
  if (/^(even|odd)$/.test(word) && !count)
    scanner.fail(`add the line "where ${name} % 2 == ${Number(word === "odd")}"`);
  if (word.length > 3 && scanner.isAtEnd) scanner.unsupported(`"${word}"`);
}

/** `start` is the position of the item, such as `a[n][m]:1..9`. */
export function failOnMatrix(scanner: Scanner, start: number): never {
  const [, name, rows, row = "[m]:1..9"] = scanner.text.slice(start).match(/^(.*?)\[(.*?)\](.*)/) ?? [];
  scanner.fail(`write a matrix as two lines: "repeat ${rows}", and indented below it "${name}${row}"`);
}
