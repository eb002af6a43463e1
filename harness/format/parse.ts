import { ArithmeticError, combine, constant, ONE } from "./arithmetic.ts";
import {
  type Expression,
  type Format,
  FormatError,
  type Graph,
  type Item,
  itemsIn,
  type Repeat,
  type Statement,
  statementsIn,
  type Variable,
} from "./format.ts";
import { type Outline, outlineOf } from "./outline.ts";
import { ExpressionParser, type Scope, scaled } from "./parse-expression.ts";
import { parseItems, requireOrder } from "./parse-items.ts";
import { Scanner } from "./scanner.ts";

/** Nothing, if the source is all comments. `file` is its name, for messages. */
export function parseFormat(source: string, file: string): Format | undefined {
  const outline = outlineOf(source, file);
  return outline.length === 0 ? undefined : { file, body: new Parser().block(outline, new Map()) };
}

/** A keyword may be an item's name too. */
const KEYWORD = /(repeat|either|where|sum)(?![\p{L}\p{N}_:[])\s*/uy;

class Parser {
  private slots = 0;
  /** The names that could be seen just after each item. */
  private readonly scopes = new Map<Item, Scope>();

  block(entries: Outline[], outer: Scope): Statement[] {
    const scope = new Map(outer);
    const body: Statement[] = [];
    for (const entry of entries) {
      try {
        this.statement(entry, scope, body);
      } catch (error) {
        if (error instanceof ArithmeticError) entry.scanner.refuse(error.message);
        throw error;
      }
    }
    return body;
  }

  private statement({ scanner, below }: Outline, scope: Map<string, Variable>, body: Statement[]): void {
    const { line } = scanner;
    const keyword = scanner.take(KEYWORD)?.[1];
    const takesBlock = keyword === "repeat" || keyword === "either";
    if (takesBlock && below.length === 0) scanner.refuse(`expected an indented block below ${keyword}`);

    if (keyword === "repeat") body.push(this.repeat(scanner, below, scope));
    else if (keyword === "either") body.push({ kind: "either", line, ways: this.ways(scanner, below, scope) });
    else if (keyword === "sum") this.sum(scanner, body.at(-1), scope);
    else if (keyword === "where") {
      body.push({
        kind: "where",
        line,
        text: scanner.text,
        condition: new ExpressionParser(scanner, scope, "line").condition(),
      });
      scanner.expectEnd(scanner.text[scanner.at] === "=" ? '"=="' : undefined);
    } else {
      const declare = (item: Item): unknown => this.scopes.set(item, new Map(scope.set(item.name, item)));
      body.push({ kind: "line", line, items: parseItems(scanner, scope, () => this.slots++, declare) });
    }
    if (!takesBlock && below.length > 0)
      below[0].scanner.refuse("it is indented, but the line above is no repeat or either");
  }

  /** What is indented below a way's line goes on with that way, and so does a `where` or a `sum` after it. */
  private ways(scanner: Scanner, entries: Outline[], scope: Scope): Statement[][] {
    scanner.expectEnd();
    const ways: Outline[][] = [];
    for (const entry of entries) {
      const keyword = new Scanner(entry.scanner.text, "", 0).take(KEYWORD)?.[1];
      if (ways.length > 0 && (keyword === "where" || keyword === "sum")) ways[ways.length - 1].push(entry);
      else ways.push(keyword ? [entry] : [{ ...entry, below: [] }, ...entry.below]);
    }
    return ways.map((way) => this.block(way, scope));
  }

  private repeat(scanner: Scanner, below: Outline[], scope: Scope): Repeat {
    if (/^until\b/.test(scanner.text.slice(scanner.at)))
      scanner.refuse("expected how many rounds there may be, as in: repeat 1..1e5 until eof");
    const parser = new ExpressionParser(scanner, scope, "line");
    const least = parser.whole("a count");
    const most = scanner.take(/\.\./y) ? parser.whole("a count") : least;
    requireOrder(scanner, constant(0n), least, "a count is negative");
    requireOrder(scanner, least, most, "the range is empty: its first bound is above its last");

    const flags = new Set<string>();
    let until: Repeat["until"];
    while (!scanner.isAtEnd) {
      scanner.take(/\s*/y);
      const [flag] = scanner.expect(
        /(until|distinct|sorted|tree|simple|connected)\b/y,
        "until, distinct, sorted, tree, simple or connected",
      );
      flags.add(flag);
      if (flag !== "until") continue;
      scanner.take(/\s*/y);
      const [end, sentinel = ""] = scanner.expect(
        /eof\b|blank\b|"([^"]*)"/iy,
        'eof, blank, or a line in quotes such as "0 0"',
      );
      until = end.toLowerCase() === "eof" ? "eof" : (sentinel.match(/\S+/g) ?? []);
    }
    if (most !== least && !until)
      scanner.refuse('a range of rounds needs until eof, until blank or until "0"; or read the count first');

    const body = this.block(below, scope);
    if (!statementsIn(body).some(({ kind }) => kind === "line")) scanner.refuse("the block reads nothing");
    const isGraph = ["tree", "simple", "connected"].some((flag) => flags.has(flag));
    const graph = isGraph ? graphOf(scanner, body, flags) : undefined;
    return {
      kind: "repeat",
      line: scanner.line,
      least,
      most,
      until,
      isDistinct: flags.has("distinct"),
      isSorted: flags.has("sorted"),
      graph,
      sums: [],
      body,
    };
  }

  /** The term is added at each item of the block that is the last of the term's names to be read. */
  private sum(scanner: Scanner, repeat: Statement | undefined, scope: Scope): void {
    if (repeat?.kind !== "repeat") scanner.refuse("a sum comes right after a repeat, at its indentation");
    const start = scanner.at;
    let failure: unknown = new FormatError(scanner.file, scanner.line, "the sum has no name from the repeat above it");
    const terms = itemsIn(repeat.body).flatMap((item) => {
      const own = new Scanner(scanner.text, scanner.file, scanner.line);
      own.at = start;
      try {
        const term = new ExpressionParser(own, this.scopes.get(item) ?? scope, "sum").number();
        scanner.at = own.at;
        return term.names.includes(item) ? [{ item, term }] : [];
      } catch (error) {
        failure = error;
        return [];
      }
    });
    if (terms.length === 0) throw failure;
    if (terms.some(({ item, term }) => term.names.some((name) => name.count && name !== item)))
      scanner.refuse("an array in a sum must be the last of its names");
    const [sign] = scanner.expect(/<=?/y, '"<="');
    const bound = new ExpressionParser(scanner, scope, "line").number();
    scanner.expectEnd();
    const places = Math.max(bound.places, ...terms.map(({ term }) => term.places));
    const limit = sign === "<" ? combine(scaled(bound, places), "-", ONE) : scaled(bound, places);
    const sum = { line: scanner.line, text: scanner.text, limit };
    repeat.sums.push(sum);
    for (const { item, term } of terms) item.terms.push({ sum, term: scaled(term, places) });
  }
}

function graphOf(scanner: Scanner, body: Statement[], flags: Set<string>): Graph {
  const inner: Variable[] = itemsIn(body);
  const [first] = body;
  const [from, to] =
    first.kind === "line" ? first.items.filter(({ type, places }) => type === "number" && places === 0) : [];
  if (!to || from.count || to.count) scanner.refuse("an edge's line needs its two ends, as in u:1..n v:1..n");
  // In u:1..n-1 v:u+1..n, the vertices are 1 to n.
  const widest = (which: "min" | "max", ...bounds: Expression[]): Expression => {
    const outer = bounds.filter(({ names }) => !names.some((name) => inner.includes(name)));
    if (outer.length === 0) scanner.refuse("the range of an edge's ends must be known before the edge");
    return outer.reduce((one, other) => combine(one, which, other));
  };
  const isTree = flags.has("tree");
  return {
    ends: [from, to],
    least: widest("min", from.least, to.least),
    most: widest("max", from.most, to.most),
    isTree,
    isSimple: isTree || flags.has("simple"),
    isConnected: isTree || flags.has("connected"),
  };
}
