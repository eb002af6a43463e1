import { constant, ONE, span } from "./arithmetic.ts";
import type { Expression, Item, Variable } from "./format.ts";
import { ExpressionParser, type Scope, scaled } from "./parse-expression.ts";
import { NAME, type Scanner } from "./scanner.ts";

type Kind = Pick<Item, "type" | "places" | "least" | "most" | "letters" | "options">;

/** Parses a line of items. `declare` puts each in the scope, for those after it. */
export function parseItems(
  scanner: Scanner,
  scope: Scope,
  newSlot: () => number,
  declare: (item: Item) => void,
): Item[] {
  const items: Item[] = [];
  const add = (name: string, kind: Kind, array?: Pick<Item, "count" | "index">): void => {
    const item = {
      name,
      slot: newSlot(),
      line: scanner.line,
      isDistinct: false,
      isSorted: false,
      terms: [],
      ...kind,
      ...array,
    };
    if (items.at(-1)?.letters?.includes(" "))
      scanner.refuse(`"${items.at(-1)?.name}" has a space among its letters, so it must end the line`);
    if (array?.count && kind.letters?.includes(" "))
      scanner.refuse(`"${name}" has a space among its letters, so it cannot be an array`);
    items.push(item);
    declare(item);
  };

  for (; !scanner.isAtEnd; scanner.isAtEnd || scanner.expect(/\s+/y, "a space between items")) {
    const flag = scanner.take(/(distinct|sorted)(?=\s|$)/y)?.[1];
    const fixed = scanner.take(/"([^"]*)"(?!\|)/y)?.[1];
    const last = items.at(-1);
    if (flag) {
      if (!last?.count) scanner.refuse(`"${flag}" follows an array, or ends a repeat line`);
      last[flag === "distinct" ? "isDistinct" : "isSorted"] = true;
    } else if (fixed !== undefined) {
      for (const word of fixed.match(/\S+/g) ?? []) add("", optionsOf([word]));
    } else if (scanner.text[scanner.at] === '"') {
      add("", parseKind(scanner, scope));
    } else {
      const [name] = scanner.expect(NAME, 'an item such as n:1..100, s:[a-z]{1,10} or "end"');
      const array = scanner.take(/\[/y) && parseArray(scanner, scope, newSlot);
      scanner.expect(/:/y, `":" after ${name}, as in ${name}:1..100`);
      add(name, parseKind(scanner, array?.index ? new Map(scope).set(array.index.name, array.index) : scope), array);
    }
  }
  return items;
}

function parseArray(scanner: Scanner, scope: Scope, newSlot: () => number): { count: Expression; index?: Variable } {
  const name = scanner.take(/([\p{L}_][\p{L}\p{N}_]*)=/uy)?.[1];
  const least = new ExpressionParser(scanner, scope, "item").whole(name ? "an index" : "a count");
  const most =
    name && scanner.expect(/\.\./y, '".."') && new ExpressionParser(scanner, scope, "item").whole("an index");
  scanner.expect(/\]/y, '"]"');
  const count = most ? span(least, most) : least;
  requireOrder(scanner, constant(0n), count, "a count is negative");
  return { count, index: name && most ? { name, slot: newSlot(), type: "number", places: 0, least, most } : undefined };
}

function parseKind(scanner: Scanner, scope: Scope): Kind {
  const parser = new ExpressionParser(scanner, scope, "item");
  if (scanner.text[scanner.at] === '"') {
    const options: string[] = [];
    do options.push(scanner.expect(/"([^"\s]+)"/y, 'one word in quotes, such as "add"')[1]);
    while (scanner.take(/\|/y));
    return optionsOf([...new Set(options)]);
  }
  if (scanner.take(/\[/y)) {
    const letters = parseLetters(scanner);
    const hasLength = scanner.take(/\{/y);
    const least = hasLength ? parser.whole("a length") : ONE;
    const most = hasLength && scanner.take(/, ?|\.\./y) ? parser.whole("a length") : least;
    if (hasLength) scanner.expect(/\}/y, '"}"');
    requireOrder(scanner, constant(0n), least, "a length is negative");
    requireOrder(scanner, least, most, "the range of lengths is empty");
    return { type: "word", places: 0, letters, least, most };
  }
  const first = parser.number();
  const last = scanner.take(/\.\./y) ? parser.number() : first;
  const places = Math.max(first.places, last.places);
  const [least, most] = [scaled(first, places), scaled(last, places)];
  requireOrder(scanner, least, most, "the range is empty: its first bound is above its last");
  return { type: "number", places, least, most };
}

function optionsOf(options: string[]): Kind {
  return { type: "word", places: 0, options, least: constant(0n), most: constant(BigInt(options.length - 1)) };
}

/** In the order written, which is that in which shrinking prefers them. A space comes last. */
function parseLetters(scanner: Scanner): string {
  const letters = new Set<string>();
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
      scanner.refuse(`the range ${String.fromCharCode(first, 45, last)} runs backwards: for a minus sign, put it last`);
    for (let code = first; code <= last; code++) letters.add(String.fromCharCode(code));
  } while (!scanner.take(/\]/y));
  const visible = [...letters].join("").replace(/[\s\p{Cs}\p{Cc}]/gu, "");
  if (visible === "") scanner.refuse("a word needs a letter that is not a space");
  return letters.has(" ") ? `${visible} ` : visible;
}

export function requireOrder(scanner: Scanner, least: Expression, most: Expression, cause: string): void {
  if (least.names.length + most.names.length === 0 && least.at([]) > most.at([])) scanner.refuse(cause);
}
