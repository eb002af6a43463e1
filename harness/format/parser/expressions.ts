import { COMPARISONS, combine, comparison, constant, MAX_DIGITS, power, variablesOf } from "../arithmetic.ts";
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

const numeric = (expression: Expression, decimals = 0): NumberExpression => ({
  ...expression,
  type: "number",
  decimals,
});

/** Converts a number to more decimal places. For example, 15n with one place becomes 150n with two. */
export function rescale(value: NumberExpression, decimals: number): Expression {
  return decimals === value.decimals
    ? value
    : combine(value, "*", constant(power(10n, BigInt(decimals - value.decimals))));
}

/** A recursive descent parser. It has one method for each precedence level, from the lowest to the highest. */
export class ExpressionParser {
  private depth = 0;

  /** Inside an item, a space ends the expression, except within parentheses. Only a sum may use an array. */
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
    if (left.type === "word" && right.type === "word") {
      const order = (env: Env): bigint =>
        BigInt(Number(left.evaluate(env) > right.evaluate(env)) - Number(left.evaluate(env) < right.evaluate(env)));
      return {
        variables: variablesOf(left, right),
        differences: [],
        evaluate: (env) => COMPARISONS[operator](order(env)),
      };
    }
    const [a, b] = this.align(left, right);
    return comparison(a, operator, b);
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
      const [a, b] = [this.asNumber(left), this.asNumber(this.unary())];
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
      const operand = this.asCondition(this.unary());
      return { ...operand, type: "condition", evaluate: (env) => !operand.evaluate(env) };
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
    const call = scanner.take(/(min|max|len)\(/y)?.[1];
    if (call) return this.parenthesized(() => (call === "len" ? this.length() : this.minOrMax(call as "min" | "max")));
    return this.variable();
  }

  private numberLiteral([, integer, fraction = "", exponent = "0"]: RegExpExecArray): NumberExpression {
    const decimals = fraction.length - Number(exponent);
    if (Math.abs(decimals) > MAX_DIGITS) this.scanner.fail(`a number has more than ${MAX_DIGITS} digits`);
    const value = BigInt(integer + fraction) * power(10n, BigInt(Math.max(0, -decimals)));
    return numeric(constant(value), Math.max(0, decimals));
  }

  private variable(): TypedExpression {
    const [name] = this.scanner.expect(NAME, "a number or a name");
    const variable = this.scope.get(name);
    if (!variable) this.scanner.fail(`"${name}" is not defined earlier in this block or in a block around it`);
    if (variable.count && this.usedIn !== "sum") this.scanner.fail(`"${name}" is an array, so only a sum can use it`);
    const { slot, type, decimals } = variable;
    return { type, decimals, variables: [variable], evaluate: (env: Env) => env[slot] } as TypedExpression;
  }

  private length(): NumberExpression {
    const word = this.additive();
    if (word.type !== "word") this.scanner.fail("len takes a word");
    return numeric({ variables: word.variables, evaluate: (env) => BigInt(word.evaluate(env).length) });
  }

  private minOrMax(operation: "min" | "max"): NumberExpression {
    let result = this.number();
    while (this.take(/,/y)) {
      const [a, b, decimals] = this.align(result, this.additive());
      result = numeric(combine(a, operation, b), decimals);
    }
    return result;
  }

  private parenthesized(inside: () => TypedExpression): TypedExpression {
    if (++this.depth > MAX_DEPTH) this.scanner.fail(`parentheses are nested more than ${MAX_DEPTH} deep`);
    const result = inside();
    if (!this.take(/\)/y)) this.scanner.unexpected('")"');
    this.depth--;
    return result;
  }

  private take(pattern: RegExp): string | undefined {
    if (this.usedIn !== "item" || this.depth > 0) this.scanner.take(/\s*/y);
    return this.scanner.take(pattern)?.[0];
  }

  /** Rescales both numbers to the same number of decimal places, and returns that number too. */
  private align(left: TypedExpression, right: TypedExpression): [Expression, Expression, number] {
    const [a, b] = [this.asNumber(left), this.asNumber(right)];
    const decimals = Math.max(a.decimals, b.decimals);
    return [rescale(a, decimals), rescale(b, decimals), decimals];
  }

  private asNumber(parsed: TypedExpression): NumberExpression {
    return parsed.type === "number" ? parsed : this.scanner.fail(`expected a number, found a ${parsed.type}`);
  }

  private asCondition(parsed: TypedExpression): Condition {
    return parsed.type === "condition"
      ? parsed
      : this.scanner.fail(`expected a comparison such as u != v, found a ${parsed.type}`);
  }
}

function joinConditions(parts: Condition[], quantifier: "some" | "every"): TypedExpression {
  const differences = parts.flatMap((part) => part.differences);
  return {
    type: "condition",
    variables: variablesOf(...parts),
    differences,
    evaluate: (env) => parts[quantifier]((part) => part.evaluate(env)),
  };
}
