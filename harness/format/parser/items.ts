import { constant, ONE, rangeSize } from "../arithmetic.ts";
import type { Expression, Item } from "../format.ts";
import { failOnFlag, failOnMatrix, failWithoutName } from "./advice.ts";
import { ExpressionParser, rescale, type Scope } from "./expressions.ts";
import { NAME, type Scanner } from "./scanner.ts";

type ItemType = Pick<Item, "type" | "decimals" | "lower" | "upper" | "alphabet" | "choices">;
type ItemHead = ItemType & Pick<Item, "name" | "count" | "maxCount" | "index">;

/** Parses a line of items. `declare` gives each item its slot and adds it to the scope, so that later items can use it. */
export function parseItems(scanner: Scanner, scope: Scope, declare: (item: Item) => void): Item[] {
  const items: Item[] = [];
  let isJoined = false;
  while (!scanner.isAtEnd) {
    const flag = isJoined ? undefined : scanner.take(/(distinct|sorted|prime)(?=\s|$)/y)?.[1];
    if (flag) applyFlag(scanner, flag, items.at(-1));
    const heads = flag ? [] : parseItem(scanner, scope, items.at(-1));
    for (const head of heads) {
      const item: Item = {
        ...head,
        isJoined,
        isPrime: false,
        isDistinct: false,
        isSorted: false,
        slot: 0,
        line: scanner.line,
        terms: [],
        equations: [],
      };
      checkNeighbours(scanner, items.at(-1), item);
      items.push(item);
      declare(item);
      isJoined = false;
    }
    isJoined = scanner.take(/\s*~\s*/y) !== undefined;
    if (isJoined && (scanner.isAtEnd || items.length === 0))
      scanner.fail('~ needs an item on each side, as in h:0..23 ~ ":" ~ m:10..59');
    if (!isJoined && !scanner.isAtEnd) scanner.expect(/\s+/y, "a space between items, as in n:1..2*10^5 m:1..200000");
  }
  return items;
}

function applyFlag(scanner: Scanner, flag: string, item?: Item): void {
  if (flag === "prime") {
    if (item?.type !== "number" || item.decimals > 0)
      scanner.fail('"prime" must come after an integer, as in p:2..1e9 prime');
    item.isPrime = true;
    return;
  }
  if (!item?.count)
    scanner.fail(`"${flag}" must come after an array or a repeat, as in "a[n]:1..9 ${flag}" or "repeat n ${flag}"`);
  if (flag === "distinct") item.isDistinct = true;
  else item.isSorted = true;
}

function checkNeighbours(scanner: Scanner, previous: Item | undefined, item: Item): void {
  if (previous?.alphabet?.includes(" "))
    scanner.fail(`"${previous.name}" can contain spaces, so it must be the last item of the line`);
  if (previous?.maxCount) scanner.fail(`"${previous.name}" has no count, so it must be the last item of the line`);
  const advice = "put it on a line of its own, below a repeat";
  if (item.count && item.alphabet?.includes(" "))
    scanner.fail(`"${item.name}" can contain spaces, so it cannot be an array: ${advice}`);
  if (item.isJoined && (item.count || previous?.count))
    scanner.fail("~ cannot join an array: write a word, such as s:[0-9]{n}");
}

/** A text in quotes gives one item for each of its words. */
function parseItem(scanner: Scanner, scope: Scope, previous?: Item): ItemHead[] {
  const literal = scanner.take(/"([^"]*)"(?!\|)/y)?.[1];
  if (literal !== undefined) {
    const words = literal.match(/\S+/g) ?? [];
    return words.map((word) => ({ name: "", ...choiceOf([word]) }));
  }
  if (scanner.text[scanner.position] === '"') return [{ name: "", ...parseChoices(scanner) }];

  const number = scanner.take(/\d+(?=\s|$)/y)?.[0];
  if (number) return [{ name: "", ...choiceOf([number]) }];

  const start = scanner.position;
  const name = scanner.take(NAME)?.[0];
  if (name === undefined) failWithoutName(scanner, previous);
  if (previous && !/^[:[]/.test(scanner.text.slice(scanner.position))) failOnFlag(scanner, name, previous);
  const openingBracket = scanner.take(/\[/y);
  const array = openingBracket ? parseArray(scanner, scope) : undefined;
  if (array && /^\[/.test(scanner.text.slice(scanner.position))) failOnMatrix(scanner, start);
  scanner.expect(/:/y, `":" after ${name}, as in ${scanner.text.slice(start, scanner.position)}:1..100`);
  const itemScope = array?.index ? new Map(scope).set(array.index.name, array.index) : scope;
  return [{ name, ...parseItemType(scanner, itemScope), ...array }];
}

/** Parses `n]`, `1..5]` or `i=1..n]`. */
function parseArray(scanner: Scanner, scope: Scope): Pick<Item, "count" | "maxCount" | "index"> {
  const name = scanner.take(/([\p{L}_][\p{L}\p{N}_]*) *= */uy)?.[1];
  const integer = (): Expression => new ExpressionParser(scanner, scope, "item").integer(name ? "an index" : "a count");
  const lower = integer();
  const dots = scanner.take(/\.\./y);
  if (name && !dots) scanner.unexpected('".."');
  const upper = dots ? integer() : undefined;
  scanner.expect(/\]/y, '"]" after a count with no spaces, as in a[n-1]');
  const count = name && upper ? rangeSize(lower, upper) : lower;
  requireOrder(scanner, constant(0n), count, "a count is negative");
  if (name && upper) return { count, index: { name, slot: 0, type: "number", decimals: 0, lower, upper } };
  if (upper) requireOrder(scanner, lower, upper, "the range of counts is empty");
  return { count, maxCount: upper };
}

function parseItemType(scanner: Scanner, scope: Scope): ItemType {
  const rest = scanner.text.slice(scanner.position);
  if (rest.startsWith('"')) return parseChoices(scanner);
  const startsWithTypeName = /^(int(eger)?|long|str(ing)?|word|char|float|double|real)(\s|$)/i.test(rest);
  const [firstWord] = rest.split(" ");
  if (startsWithTypeName && !scope.has(firstWord))
    scanner.fail("an item needs bounds and not a type, as in n:1..100, x:0.00..9.99 or s:[a-z]{1,100}");
  const parser = new ExpressionParser(scanner, scope, "item");
  if (scanner.take(/\[/y)) return parseWordType(scanner, parser);
  return parseNumberType(scanner, parser);
}

function parseChoices(scanner: Scanner): ItemType {
  const choices = new Set<string>();
  do {
    const [, choice] = scanner.expect(/"([^"\s]+)"/y, 'one word in quotes, such as "add"');
    choices.add(choice);
  } while (scanner.take(/\|/y));
  return choiceOf([...choices]);
}

function parseWordType(scanner: Scanner, parser: ExpressionParser): ItemType {
  const alphabet = parseAlphabet(scanner);
  let lower = ONE;
  let upper = ONE;
  if (scanner.take(/\{/y)) {
    lower = parser.integer("a length");
    const separator = scanner.take(/, ?|\.\./y);
    upper = separator ? parser.integer("a length") : lower;
    scanner.expect(/\}/y, '"}", as in s:[a-z]{1,10}');
  }
  requireOrder(scanner, constant(0n), lower, "a length is negative");
  requireOrder(scanner, lower, upper, "the range of lengths is empty");
  return { type: "word", decimals: 0, alphabet, lower, upper };
}

function parseNumberType(scanner: Scanner, parser: ExpressionParser): ItemType {
  const first = parser.number();
  const dots = scanner.take(/\.\./y);
  const last = dots ? parser.number() : first;
  const decimals = Math.max(first.decimals, last.decimals);
  const lower = rescale(first, decimals);
  const upper = rescale(last, decimals);
  requireOrder(scanner, lower, upper, "the range is empty: write its lower bound first, as in 1..9");
  return { type: "number", decimals, lower, upper };
}

function choiceOf(choices: string[]): ItemType {
  return { type: "word", decimals: 0, choices, lower: constant(0n), upper: constant(BigInt(choices.length - 1)) };
}

/** A sign after a backslash, or any other character that is one UTF-16 unit. */
const LETTER = /\\([^\p{L}\p{N}])|([^\\\]\ud800-\udfff\u{10000}-\u{10ffff}])/uy;

/** The letters keep their written order, because the shrinker prefers earlier ones. A space always comes last. */
function parseAlphabet(scanner: Scanner): string {
  const alphabet = new Set<string>();
  const next = (): number => {
    const [, escaped, plain] = scanner.expect(LETTER, 'a letter, a range such as a-z, or "]"');
    return (escaped ?? plain).charCodeAt(0);
  };
  do {
    const first = next();
    const dash = scanner.take(/-(?!\])/y);
    const last = dash ? next() : first;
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
  const areConstants = lower.variables.length === 0 && upper.variables.length === 0;
  if (areConstants && lower.evaluate([]) > upper.evaluate([])) scanner.fail(reason);
}
