import {
  COMPARISONS,
  combine,
  compareValues,
  comparison,
  constant,
  MAX_DIGITS,
  power,
  variablesOf,
} from "../arithmetic.ts";
import { countOf, elementOf, lengthOf, sumOf } from "../arrays.ts";
import type { Condition, Env, Expression, Variable } from "../format.ts";
import { NAME, type Scanner } from "./scanner.ts";

export type Scope = ReadonlyMap<string, Variable>;

export interface NumberExpression extends Expression {
  type: "number";
  /** The expression evaluates to the real value times 10^decimals. */
  decimals: number;
}

type TypedExpression = NumberExpression | (Expression<string> & { type: "word" }) | (Condition & { type: "condition" });

const MAX_DEPTH = 32;

function numeric(expression: Expression, decimals = 0): NumberExpression {
  return { ...expression, type: "number", decimals };
}

/** Converts a number to more decimal places. For example, 15n with one place becomes 150n with two. */
export function rescale(value: NumberExpression, decimals: number): Expression {
  const factor = power(10n, BigInt(decimals - value.decimals));
  return factor === 1n ? value : combine(value, "*", constant(factor));
}

/** A recursive descent parser. It has one method for each precedence level, from the lowest to the highest. */
export class ExpressionParser {
  private depth = 0;

  /** Inside an item, a space ends the expression, except within brackets. In a sum, an array means each element. */
  constructor(
    private readonly scanner: Scanner,
    private readonly scope: Scope,
    private readonly usedIn: "item" | "line" | "sum",
  ) {}

  number(): NumberExpression {
    return this.asNumber(this.additive());
  }

  integer(subject: string): Expression {
    const value = this.number();
    if (value.decimals > 0) this.scanner.fail(`${subject} must be an integer`);
    return value;
  }

  condition(): Condition {
    return this.asCondition(this.disjunction());
  }

  private disjunction(): TypedExpression {
    return this.logical(/\|\||or\b/y, () => this.conjunction(), "some");
  }

  private conjunction(): TypedExpression {
    return this.logical(/&&|and\b/y, () => this.comparisons(), "every");
  }

  private logical(operator: RegExp, next: () => TypedExpression, quantifier: "some" | "every"): TypedExpression {
    const parts = [next()];
    while (this.take(operator)) parts.push(next());
    if (parts.length === 1) return parts[0];
    const conditions = parts.map((part) => this.asCondition(part));
    return joinConditions(conditions, quantifier);
  }

  /** Comparisons can be chained: `1 <= l <= r` means `1 <= l && l <= r`. */
  private comparisons(): TypedExpression {
    const parts: Condition[] = [];
    let left = this.additive();
    for (let operator = this.take(/[<>=!]=|[<>]/y); operator; operator = this.take(/[<>=!]=|[<>]/y)) {
      const right = this.additive();
      parts.push(this.compare(left, operator as keyof typeof COMPARISONS, right));
      left = right;
    }
    return parts.length === 0 ? left : joinConditions(parts, "every");
  }

  private compare(left: TypedExpression, operator: keyof typeof COMPARISONS, right: TypedExpression): Condition {
    if (left.type !== "word" || right.type !== "word") {
      const [a, b] = this.align(left, right);
      return comparison(a, operator, b);
    }
    const evaluate = (env: Env): boolean => {
      const order = compareValues(left.evaluate(env), right.evaluate(env));
      return COMPARISONS[operator](BigInt(order));
    };
    return { variables: variablesOf(left, right), differences: [], evaluate };
  }

  private additive(): TypedExpression {
    let left = this.multiplicative();
    for (let operator = this.take(/[-+]/y); operator; operator = this.take(/[-+]/y)) {
      const [a, b, decimals] = this.align(left, this.multiplicative());
      left = numeric(combine(a, operator as "+" | "-", b), decimals);
    }
    return left;
  }

  private multiplicative(): TypedExpression {
    let left = this.unary();
    for (let operator = this.take(/[*/%]/y); operator; operator = this.take(/[*/%]/y)) {
      const a = this.asNumber(left);
      const b = this.asNumber(this.unary());
      const [alignedA, alignedB, decimals] = this.align(a, b);
      if (operator === "*") left = numeric(combine(a, "*", b), a.decimals + b.decimals);
      else if (operator === "/") left = numeric(combine(rescale(a, decimals + b.decimals), "/", b), decimals);
      else left = numeric(combine(alignedA, "%", alignedB), decimals);
    }
    return left;
  }

  private unary(): TypedExpression {
    if (this.take(/-/y)) {
      const operand = this.asNumber(this.unary());
      return numeric(combine(constant(0n), "-", operand), operand.decimals);
    }
    if (this.take(/!/y)) {
      const { variables, differences, evaluate } = this.asCondition(this.unary());
      return { type: "condition", variables, differences, evaluate: (env) => !evaluate(env) };
    }
    const base = this.primary();
    if (!this.take(/\^|\*\*/y)) return base;
    const [a, b, decimals] = this.align(base, this.unary());
    if (decimals > 0) this.scanner.fail("^ takes only integers");
    return numeric(combine(a, "^", b));
  }

  private primary(): TypedExpression {
    const { scanner } = this;
    if (this.take(/\(/y)) return this.parenthesized(() => this.disjunction());
    const digits = scanner.take(/(\d+)(?:\.(\d+))?(?:e([-+]?\d+))?/iy);
    if (digits) return this.numberLiteral(digits);
    const quoted = scanner.take(/"([^"]*)"/y);
    if (quoted) return { type: "word", variables: [], evaluate: () => quoted[1] };
    const call = scanner.take(/([\p{L}_][\p{L}\p{N}_]*)\(/uy)?.[1];
    return call ? this.parenthesized(() => this.call(call)) : this.variable();
  }

  private call(name: string): TypedExpression {
    if (name === "min" || name === "max") return this.minOrMax(name);
    if (name === "len") return this.length();
    if (name === "sum") return this.sum();
    if (name === "count") return this.count();
    this.scanner.unsupported(`the function ${name}`);
  }

  private numberLiteral([, integer, fraction = "", exponent = "0"]: RegExpExecArray): NumberExpression {
    const decimals = fraction.length - Number(exponent);
    if (Math.abs(decimals) > MAX_DIGITS) this.scanner.fail(`a number has more than ${MAX_DIGITS} digits`);
    const value = BigInt(integer + fraction) * power(10n, BigInt(Math.max(0, -decimals)));
    return numeric(constant(value), Math.max(0, decimals));
  }

  private variable(): TypedExpression {
    const scanner: Scanner = this.scanner;
    const start = scanner.position;
    const [name] = scanner.expect(NAME, "a number or a name");
    const variable = this.scope.get(name);
    if (name === "permutation" && !variable) scanner.fail("write a permutation as p[n]:1..n distinct");
    if (!variable)
      scanner.fail(`"${name}" is not defined earlier in this block or around it: add an item such as ${name}:1..9`);
    const { type, decimals, count } = variable;
    if (scanner.take(/\[/y)) {
      if (!count) scanner.unsupported(`an index after "${name}", which is no array,`);
      const index = this.parenthesized(() => numeric(this.integer("an index")), "]") as Expression;
      const element = elementOf(scanner.text.slice(start, scanner.position), variable, index);
      return { type, decimals, ...element } as TypedExpression;
    }
    if (count && this.usedIn !== "sum") scanner.fail(`"${name}" is an array: write ${name}[1] or sum(${name})`);
    return { type, decimals, variables: [variable], evaluate: (env: Env) => env[variable.slot] } as TypedExpression;
  }

  /** Takes the argument of a function if it is the bare name of an array. */
  private wholeArray(): Variable | undefined {
    const { scanner } = this;
    const start = scanner.position;
    const name = scanner.take(/\s*([^\s()]+)(?=\s*\))/y)?.[1] ?? "";
    const variable = this.scope.get(name);
    const meansEachWord = this.usedIn === "sum" && variable?.type === "word";
    if (variable?.count && !meansEachWord) return variable;
    scanner.position = start;
    return undefined;
  }

  private length(): NumberExpression {
    const array = this.wholeArray();
    if (array) return numeric(lengthOf(array));
    const word = this.additive();
    if (word.type !== "word") this.scanner.fail("len takes a word or an array");
    return numeric({ variables: word.variables, evaluate: (env) => BigInt(word.evaluate(env).length) });
  }

  private sum(): NumberExpression {
    const array = this.wholeArray();
    const advice = "For a total over a repeat, write a line such as: sum n <= 2e5";
    if (array?.type !== "number") this.scanner.fail(`sum( takes the name of an array of numbers. ${advice}`);
    return numeric(sumOf(array), array.decimals);
  }

  private count(): NumberExpression {
    const word = this.additive();
    const [variable] = word.variables;
    if (word.type !== "word" || !variable) this.scanner.fail('count takes a word and a letter, as in count(s,"x")');
    const [, text] = this.scanner.expect(/\s*,\s*"([^"]+)"/y, 'a comma and a letter in quotes, as in count(s,"x")');
    const { alphabet, choices, name } = variable.derivation?.source ?? variable;
    if (alphabet && text.length > 1) this.scanner.unsupported("a count of several letters");
    const options = choices ?? [alphabet];
    const canContainText = options.some((option) => option?.includes(text));
    if (!canContainText) this.scanner.fail(`${name} cannot contain "${text}"`);
    variable.countedTexts = [...(variable.countedTexts ?? []), text];
    return numeric(countOf(word, text));
  }

  private minOrMax(operation: "min" | "max"): NumberExpression {
    let result = this.number();
    while (this.take(/,/y)) {
      const [a, b, decimals] = this.align(result, this.additive());
      result = numeric(combine(a, operation, b), decimals);
    }
    return result;
  }

  private parenthesized(inside: () => TypedExpression, closer: ")" | "]" = ")"): TypedExpression {
    this.depth++;
    if (this.depth > MAX_DEPTH) this.scanner.fail(`parentheses are nested more than ${MAX_DEPTH} deep`);
    const result = inside();
    const closingBracket = this.take(closer === ")" ? /\)/y : /\]/y);
    if (!closingBracket) this.scanner.unexpected(`"${closer}"`);
    this.depth--;
    return result;
  }

  private take(pattern: RegExp): string | undefined {
    if (this.usedIn !== "item" || this.depth > 0) this.scanner.take(/\s*/y);
    return this.scanner.take(pattern)?.[0];
  }

  /** Rescales both numbers to the same number of decimal places, and returns that number too. */
  private align(left: TypedExpression, right: TypedExpression): [Expression, Expression, number] {
    const a = this.asNumber(left);
    const b = this.asNumber(right);
    const decimals = Math.max(a.decimals, b.decimals);
    return [rescale(a, decimals), rescale(b, decimals), decimals];
  }

  private asNumber(parsed: TypedExpression): NumberExpression {
    if (parsed.type === "number") return parsed;
    this.scanner.fail(`expected a number, found a ${parsed.type}`);
  }

  private asCondition(parsed: TypedExpression): Condition {
    if (parsed.type === "condition") return parsed;
    this.scanner.fail(`expected a comparison such as u != v, found a ${parsed.type}`);
  }
}

function joinConditions(parts: Condition[], quantifier: "some" | "every"): TypedExpression {
  const differences = parts.flatMap((part) => part.differences);
  return {
    type: "condition",
    variables: variablesOf(...parts),
    differences,
    conjuncts: quantifier === "every" ? parts.flatMap((part) => part.conjuncts ?? part) : undefined,
    evaluate: (env) => parts[quantifier]((part) => part.evaluate(env)),
  };
}
