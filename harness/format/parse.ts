import { ArithmeticError, combine, constant, ONE } from "./arithmetic.ts";
import { forEachIndex } from "./arrays.ts";
import type { Expression, Format, Graph, Item, Repeat, Statement, Sum, Variable, Where } from "./format.ts";
import { FormatError, itemsIn, statementsIn } from "./format.ts";
import { ExpressionParser, type NumberExpression, rescale, type Scope } from "./parser/expressions.ts";
import { nestLines, type SourceLine } from "./parser/indentation.ts";
import { parseItems, requireOrder } from "./parser/items.ts";
import { Scanner } from "./parser/scanner.ts";

/**
 * Returns undefined if the source has only comments. `file` is the name that error messages show. The parser is our own,
 * because spaces and indentation have meaning, and because each mistake gets its own advice.
 */
export function parseFormat(source: string, file: string): Format | undefined {
  const lines = nestLines(source, file);
  if (lines.length === 0) return undefined;
  const body = new Parser().block(lines, new Map());
  for (const size of statementsIn(body).flatMap(sizesOf))
    for (const variable of size?.variables ?? []) variable.isSize = variable.type === "number";
  return { file, source, body };
}

function sizesOf(statement: Statement): (Expression | undefined)[] {
  if (statement.kind === "repeat") return [statement.lower, statement.upper, statement.graph?.upper];
  const items = statement.kind === "line" ? statement.items : [];
  return items.flatMap(({ count, alphabet, lower }) => [count, alphabet ? lower : undefined]);
}

/** The lookahead lets an item have the name of a keyword, as in `sum:1..9`. */
const KEYWORD = /(repeat|either|where|sum)(?![\p{L}\p{N}_:[])\s*/uy;
const REPEAT_FLAG = /(until|distinct|sorted|tree|simple|connected)\b/y;
const REPEAT_FLAGS = "until, distinct, sorted, tree, simple or connected";
const REPEAT_END = /eof\b|blank\b|"([^"]*)"/iy;

class Parser {
  private slots = 0;
  /** The scope just after each item. A `sum` parses its term in these scopes. */
  private readonly scopes = new Map<Item, Scope>();

  block(lines: SourceLine[], outer: Scope): Statement[] {
    const scope = new Map(outer);
    const body: Statement[] = [];
    for (const sourceLine of lines) {
      try {
        this.statement(sourceLine, scope, body);
      } catch (error) {
        if (error instanceof ArithmeticError) sourceLine.scanner.fail(error.message);
        throw error;
      }
    }
    return body;
  }

  private statement({ scanner, children }: SourceLine, scope: Map<string, Variable>, body: Statement[]): void {
    const { line } = scanner;
    const keyword = scanner.take(KEYWORD)?.[1];
    const takesBlock = keyword === "repeat" || keyword === "either";
    if (takesBlock && children.length === 0)
      scanner.fail(`expected an indented block below ${keyword}: start its lines with two spaces`);

    if (keyword === "repeat") body.push(this.repeat(scanner, children, scope));
    else if (keyword === "either")
      body.push({ kind: "either", line, alternatives: this.alternatives(scanner, children, scope) });
    else if (keyword === "sum") this.sum(scanner, body.at(-1), scope);
    else if (keyword === "where") body.push(this.where(scanner, body, scope));
    else if (/^(for|while|loop) [^:]*:?$/.test(scanner.text)) scanner.fail("write a loop as: repeat n");
    else body.push({ kind: "line", line, items: parseItems(scanner, scope, (item) => this.declare(item, scope)) });
    const stray = "this line is indented, but the line above is not a repeat or an either: remove the spaces";
    if (!takesBlock && children.length > 0) children[0].scanner.fail(stray);
  }

  /** The slots are in the order in which an input gives the variables their values. */
  private declare(item: Item, scope: Map<string, Variable>): void {
    if (item.index) {
      item.index.slot = this.slots;
      this.slots++;
    }
    item.slot = this.slots;
    this.slots += item.count ? 2 : 1;
    scope.set(item.name, item);
    this.scopes.set(item, new Map(scope));
  }

  /** The condition may use the index of the last array before it that has one. */
  private where(scanner: Scanner, earlier: Statement[], scope: Scope): Where {
    const items = earlier.flatMap((statement) => (statement.kind === "line" ? statement.items : []));
    const index = items.findLast((item) => item.index)?.index;
    const withIndex = index ? new Map([[index.name, index], ...scope]) : scope;
    const claim = scanner.take(/[\p{L}_]+ +(is|are|has|forms?|in)\b.*|(all|each|every|no|not|exists) .*/uy)?.[0];
    if (claim && !/^\S+ +[-+*/%^<>=!]/.test(claim)) scanner.unsupported(`"${claim}"`);
    scanner.position -= claim?.length ?? 0;
    const condition = new ExpressionParser(scanner, withIndex, "line").condition();
    scanner.expectEnd(scanner.text[scanner.position] === "=" ? '"=="' : undefined);
    const conditions = (condition.conjuncts ?? [condition]).map((part) =>
      index && part.variables.includes(index) ? forEachIndex(index, part) : part,
    );
    for (const { isEquation, forEach, variables, differences } of conditions) {
      const last = items.findLast((item) => variables.some(({ slot }) => slot === item.slot));
      if (isEquation && !forEach) last?.equations.push(...differences);
    }
    return { kind: "where", line: scanner.line, text: scanner.text, conditions };
  }

  /** An alternative is one line, the lines indented below it, and any `where` or `sum` that follows it. */
  private alternatives(scanner: Scanner, lines: SourceLine[], scope: Scope): Statement[][] {
    scanner.expectEnd();
    const alternatives: SourceLine[][] = [];
    for (const sourceLine of lines) {
      const keyword = new Scanner(sourceLine.scanner.text, "", 0).take(KEYWORD)?.[1];
      const continuesAlternative = alternatives.length > 0 && (keyword === "where" || keyword === "sum");
      if (continuesAlternative) alternatives[alternatives.length - 1].push(sourceLine);
      else if (keyword) alternatives.push([sourceLine]);
      else alternatives.push([{ ...sourceLine, children: [] }, ...sourceLine.children]);
    }
    return alternatives.map((alternative) => this.block(alternative, scope));
  }

  private repeat(scanner: Scanner, children: SourceLine[], scope: Scope): Repeat {
    if (/^until\b/.test(scanner.text.slice(scanner.position)))
      scanner.fail("expected a range for the number of iterations, as in: repeat 1..1e5 until eof");
    const parser = new ExpressionParser(scanner, scope, "line");
    const lower = parser.integer("a count");
    const dots = scanner.take(/\.\./y);
    const upper = dots ? parser.integer("a count") : lower;
    if (scanner.take(/times\b/y)) scanner.fail('leave out "times", as in: repeat n');
    requireOrder(scanner, constant(0n), lower, "a count is negative");
    requireOrder(scanner, lower, upper, "the range is empty: write its lower bound first, as in 1..9");
    const { flags, until } = parseRepeatFlags(scanner);
    if (upper !== lower && !until)
      scanner.fail('a range of iterations needs until eof, until blank or until "0"; or read the count first');

    const body = this.block(children, scope);
    if (!statementsIn(body).some(({ kind }) => kind === "line"))
      scanner.fail("the block reads nothing: it needs a line with an item, such as x:1..9");
    const isGraph = ["tree", "simple", "connected"].some((flag) => flags.has(flag));
    const graph = isGraph ? graphOf(scanner, body, flags) : undefined;
    const isDistinct = flags.has("distinct");
    const isSorted = flags.has("sorted");
    return { kind: "repeat", line: scanner.line, lower, upper, until, isDistinct, isSorted, graph, sums: [], body };
  }

  private sum(scanner: Scanner, repeat: Statement | undefined, scope: Scope): void {
    if (repeat?.kind !== "repeat") scanner.fail("a sum must come right after a repeat, with the same indentation");
    const terms = this.sumTerms(scanner, repeat, scope);
    const usesEarlierArray = terms.some(({ item, term }) =>
      term.variables.some((variable) => variable.count && variable !== item),
    );
    if (usesEarlierArray) scanner.fail("an array in a sum must come after the sum's other variables in the input");
    const [operator] = scanner.expect(/[<>]=?|==/y, '"<=", "==" or ">="');
    const bound = new ExpressionParser(scanner, scope, "line").number();
    scanner.expectEnd();
    const decimals = Math.max(bound.decimals, ...terms.map(({ term }) => term.decimals));
    const isStrict = operator.length === 1;
    const margin = isStrict ? ONE : constant(0n);
    const direction = operator === "<" ? "-" : "+";
    const limit = combine(rescale(bound, decimals), direction, margin);
    const relation = `${operator[0]}=` as Sum["relation"];
    const sum = { line: scanner.line, text: scanner.text, relation, limit };
    repeat.sums.push(sum);
    for (const { item, term } of terms) item.terms.push({ sum, term: rescale(term, decimals) });
  }

  /** A term can be added as soon as its last variable is read, so this finds the items at which that happens. */
  private sumTerms(scanner: Scanner, repeat: Repeat, scope: Scope): { item: Item; term: NumberExpression }[] {
    const start = scanner.position;
    let lastError: unknown = new FormatError(scanner.file, scanner.line, "the sum uses no name from the repeat above");
    const terms = itemsIn(repeat.body).flatMap((item) => {
      const termScanner = new Scanner(scanner.text, scanner.file, scanner.line);
      termScanner.position = start;
      try {
        const term = new ExpressionParser(termScanner, this.scopes.get(item) ?? scope, "sum").number();
        scanner.position = termScanner.position;
        return term.variables.includes(item) ? [{ item, term }] : [];
      } catch (error) {
        lastError = error;
        return [];
      }
    });
    if (terms.length === 0 && /\bsum\(/.test(scanner.text)) scanner.fail("in a sum line, write a for sum(a)");
    if (terms.length === 0) throw lastError;
    return terms;
  }
}

function parseRepeatFlags(scanner: Scanner): { flags: Set<string>; until: Repeat["until"] } {
  const flags = new Set<string>();
  let until: Repeat["until"];
  while (!scanner.isAtEnd) {
    scanner.take(/\s*/y);
    const flag = scanner.take(REPEAT_FLAG)?.[0];
    if (!flag) {
      const word = scanner.take(/\p{L}{3,}/uy)?.[0];
      if (word) scanner.unsupported(`expected ${REPEAT_FLAGS}, but "${word}"`);
      scanner.unexpected(REPEAT_FLAGS);
    }
    flags.add(flag);
    if (flag !== "until") continue;
    scanner.take(/\s*/y);
    const [end, sentinel = ""] = scanner.expect(REPEAT_END, 'eof, blank, or a line in quotes such as "0 0"');
    until = end.toLowerCase() === "eof" ? "eof" : (sentinel.match(/\S+/g) ?? []);
  }
  return { flags, until };
}

function graphOf(scanner: Scanner, body: Statement[], flags: Set<string>): Graph {
  const inner: Variable[] = itemsIn(body);
  const [first] = body;
  const firstItems = first.kind === "line" ? first.items : [];
  const [from, to] = firstItems.filter(({ type, decimals }) => type === "number" && decimals === 0);
  if (!to || from.count || to.count)
    scanner.fail("the first line of an edge must have its two endpoints, as in u:1..n v:1..n");
  // The vertices cover the ranges of both endpoints. In u:1..n-1 v:u+1..n, they are 1 to n.
  const outerBound = (operation: "min" | "max", ...bounds: Expression[]): Expression => {
    const outer = bounds.filter(({ variables }) => !variables.some((variable) => inner.includes(variable)));
    if (outer.length === 0) scanner.fail("the range of an edge's endpoints must be known before the edge");
    return outer.reduce((a, b) => combine(a, operation, b));
  };
  const isTree = flags.has("tree");
  return {
    endpoints: [from, to],
    lower: outerBound("min", from.lower, to.lower),
    upper: outerBound("max", from.upper, to.upper),
    isTree,
    isSimple: isTree || flags.has("simple"),
    isConnected: isTree || flags.has("connected"),
  };
}
