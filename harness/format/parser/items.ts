import { constant, ONE, rangeSize } from "../arithmetic.ts";
import type { Expression, Item, Variable } from "../format.ts";
import { ExpressionParser, rescale, type Scope } from "./expressions.ts";
import { NAME, type Scanner } from "./scanner.ts";

type ItemType = Pick<Item, "type" | "decimals" | "lower" | "upper" | "alphabet" | "choices">;

/** Parses a line of items. `declare` adds each item to the scope, so that later items can use it. */
export function parseItems(
  scanner: Scanner,
  scope: Scope,
  newSlot: () => number,
  declare: (item: Item) => void,
): Item[] {
  const items: Item[] = [];
  const add = (name: string, type: ItemType, array?: Pick<Item, "count" | "index">): void => {
    const previous = items.at(-1);
    if (previous?.alphabet?.includes(" "))
      scanner.fail(`"${previous.name}" can contain spaces, so it must be the last item of the line`);
    if (array?.count && type.alphabet?.includes(" "))
      scanner.fail(`"${name}" can contain spaces, so it cannot be an array`);
    const defaults = { isDistinct: false, isSorted: false, terms: [] };
    const item = { name, slot: newSlot(), line: scanner.line, ...defaults, ...type, ...array };
    items.push(item);
    declare(item);
  };

  while (!scanner.isAtEnd) {
    const flag = scanner.take(/(distinct|sorted)(?=\s|$)/y)?.[1];
    const literal = scanner.take(/"([^"]*)"(?!\|)/y)?.[1];
    const last = items.at(-1);
    if (flag) {
      if (!last?.count) scanner.fail(`"${flag}" must come after an array, or at the end of a repeat line`);
      last[flag === "distinct" ? "isDistinct" : "isSorted"] = true;
    } else if (literal !== undefined) {
      for (const word of literal.match(/\S+/g) ?? []) add("", choiceOf([word]));
    } else if (scanner.text[scanner.position] === '"') {
      add("", parseItemType(scanner, scope));
    } else {
      const [name] = scanner.expect(NAME, 'an item such as n:1..100, s:[a-z]{1,10} or "end"');
      const array = scanner.take(/\[/y) && parseArray(scanner, scope, newSlot);
      scanner.expect(/:/y, `":" after ${name}, as in ${name}:1..100`);
      const itemScope = array?.index ? new Map(scope).set(array.index.name, array.index) : scope;
      add(name, parseItemType(scanner, itemScope), array);
    }
    if (!scanner.isAtEnd) scanner.expect(/\s+/y, "a space between items");
  }
  return items;
}

function parseArray(scanner: Scanner, scope: Scope, newSlot: () => number): { count: Expression; index?: Variable } {
  const name = scanner.take(/([\p{L}_][\p{L}\p{N}_]*)=/uy)?.[1];
  const lower = new ExpressionParser(scanner, scope, "item").integer(name ? "an index" : "a count");
  const upper =
    name && scanner.expect(/\.\./y, '".."') && new ExpressionParser(scanner, scope, "item").integer("an index");
  scanner.expect(/\]/y, '"]"');
  const count = upper ? rangeSize(lower, upper) : lower;
  requireOrder(scanner, constant(0n), count, "a count is negative");
  if (!name || !upper) return { count };
  return { count, index: { name, slot: newSlot(), type: "number", decimals: 0, lower, upper } };
}

function parseItemType(scanner: Scanner, scope: Scope): ItemType {
  if (scanner.text[scanner.position] === '"') return parseChoices(scanner);
  const parser = new ExpressionParser(scanner, scope, "item");
  return scanner.take(/\[/y) ? parseWordType(scanner, parser) : parseNumberType(scanner, parser);
}

function parseChoices(scanner: Scanner): ItemType {
  const choices = new Set<string>();
  do choices.add(scanner.expect(/"([^"\s]+)"/y, 'one word in quotes, such as "add"')[1]);
  while (scanner.take(/\|/y));
  return choiceOf([...choices]);
}

function parseWordType(scanner: Scanner, parser: ExpressionParser): ItemType {
  const alphabet = parseAlphabet(scanner);
  const hasLength = scanner.take(/\{/y);
  const lower = hasLength ? parser.integer("a length") : ONE;
  const upper = hasLength && scanner.take(/, ?|\.\./y) ? parser.integer("a length") : lower;
  if (hasLength) scanner.expect(/\}/y, '"}"');
  requireOrder(scanner, constant(0n), lower, "a length is negative");
  requireOrder(scanner, lower, upper, "the range of lengths is empty");
  return { type: "word", decimals: 0, alphabet, lower, upper };
}

function parseNumberType(scanner: Scanner, parser: ExpressionParser): ItemType {
  const first = parser.number();
  const last = scanner.take(/\.\./y) ? parser.number() : first;
  const decimals = Math.max(first.decimals, last.decimals);
  const [lower, upper] = [rescale(first, decimals), rescale(last, decimals)];
  requireOrder(scanner, lower, upper, "the range is empty: its first bound is above its last");
  return { type: "number", decimals, lower, upper };
}

function choiceOf(choices: string[]): ItemType {
  return { type: "word", decimals: 0, choices, lower: constant(0n), upper: constant(BigInt(choices.length - 1)) };
}

/** The letters keep their written order, because the shrinker prefers earlier ones. A space always comes last. */
function parseAlphabet(scanner: Scanner): string {
  const alphabet = new Set<string>();
  const next = (): number => {
    const [, escaped, plain] = scanner.expect(
      /\\([^\p{L}\p{N}])|([^\\\]\ud800-\udfff\u{10000}-\u{10ffff}])/uy,
      'a letter, a range such as a-z, or "]"',
    );
    return (escaped ?? plain).charCodeAt(0);
  };
  do {
    const first = next();
    const last = scanner.take(/-(?!\])/y) ? next() : first;
    if (last < first)
      scanner.fail(`the range ${String.fromCharCode(first, 45, last)} runs backwards: for a minus sign, put it last`);
    for (let code = first; code <= last; code++) alphabet.add(String.fromCharCode(code));
  } while (!scanner.take(/\]/y));
  const visible = [...alphabet].join("").replace(/[\s\p{Cs}\p{Cc}]/gu, "");
  if (visible === "") scanner.fail("a word needs a letter that is not a space");
  return alphabet.has(" ") ? `${visible} ` : visible;
}

/** Fails if both bounds are constants and `lower` is above `upper`. */
export function requireOrder(scanner: Scanner, lower: Expression, upper: Expression, reason: string): void {
  if (lower.variables.length + upper.variables.length === 0 && lower.evaluate([]) > upper.evaluate([]))
    scanner.fail(reason);
}
