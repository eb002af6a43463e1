import { COMPARISONS, combine, comparison, constant, MOST_DIGITS, namesOf, power } from "./arithmetic.ts";
import type { Condition, Env, Expression, Variable } from "./format.ts";
import { NAME, type Scanner } from "./scanner.ts";

export type Scope = ReadonlyMap<string, Variable>;

export interface Amount extends Expression {
  type: "number";
  /** Its value is a whole number of this decimal place. */
  places: number;
}

type Parsed = Amount | (Expression<string> & { type: "word" }) | (Condition & { type: "condition" });

const DEEPEST = 32;

const amount = (expression: Expression, places = 0): Amount => ({ ...expression, type: "number", places });

/** The same amount, in units of this decimal place or a later one. */
export function scaled(value: Amount, places: number): Expression {
  return places === value.places ? value : combine(value, "*", constant(power(10n, BigInt(places - value.places))));
}

/** By recursive descent: a method for each level of precedence, the loosest first. */
export class ExpressionParser {
  private depth = 0;

  /** Inside an item, a space ends the expression, except within parentheses. In a sum, an array stands for each item. */
  constructor(
    private readonly scanner: Scanner,
    private readonly scope: Scope,
    private readonly place: "item" | "line" | "sum",
  ) {}

  number(): Amount {
    return this.asNumber(this.additive());
  }

  whole(what: string): Expression {
    const value = this.number();
    if (value.places > 0) this.scanner.refuse(`${what} must be a whole number`);
    return value;
  }

  condition(): Condition {
    return this.asCondition(this.disjunction());
  }

  private disjunction(): Parsed {
    return this.joined(/\|\||or\b/y, () => this.conjunction(), "some");
  }

  private conjunction(): Parsed {
    return this.joined(/&&|and\b/y, () => this.comparisons(), "every");
  }

  private joined(sign: RegExp, next: () => Parsed, quantifier: "some" | "every"): Parsed {
    const parts = [next()];
    while (this.take(sign)) parts.push(next());
    return parts.length === 1
      ? parts[0]
      : quantified(
          parts.map((part) => this.asCondition(part)),
          quantifier,
        );
  }

  /** `1 <= l <= r` means what it does in a statement. */
  private comparisons(): Parsed {
    const parts: Condition[] = [];
    let left = this.additive();
    for (let sign = this.take(/[<>=!]=|[<>]/y); sign; sign = this.take(/[<>=!]=|[<>]/y)) {
      const right = this.additive();
      parts.push(this.compared(left, sign as keyof typeof COMPARISONS, right));
      left = right;
    }
    return parts.length === 0 ? left : quantified(parts, "every");
  }

  private compared(left: Parsed, sign: keyof typeof COMPARISONS, right: Parsed): Condition {
    if (left.type === "word" && right.type === "word") {
      const order = (env: Env): bigint =>
        BigInt(Number(left.at(env) > right.at(env)) - Number(left.at(env) < right.at(env)));
      return { names: namesOf(left, right), gaps: [], at: (env) => COMPARISONS[sign](order(env)) };
    }
    const [one, other] = this.aligned(left, right);
    return comparison(one, sign, other);
  }

  private additive(): Parsed {
    let left = this.multiplicative();
    for (let sign = this.take(/[-+]/y); sign; sign = this.take(/[-+]/y)) {
      const [one, other, places] = this.aligned(left, this.multiplicative());
      left = amount(combine(one, sign as "+" | "-", other), places);
    }
    return left;
  }

  private multiplicative(): Parsed {
    let left = this.unary();
    for (let sign = this.take(/[*/%]/y); sign; sign = this.take(/[*/%]/y)) {
      const [one, other] = [this.asNumber(left), this.asNumber(this.unary())];
      const [alignedOne, alignedOther, places] = this.aligned(one, other);
      if (sign === "*") left = amount(combine(one, "*", other), one.places + other.places);
      else if (sign === "/") left = amount(combine(scaled(one, places + other.places), "/", other), places);
      else left = amount(combine(alignedOne, "%", alignedOther), places);
    }
    return left;
  }

  private unary(): Parsed {
    if (this.take(/-/y)) {
      const operand = this.asNumber(this.unary());
      return amount(combine(constant(0n), "-", operand), operand.places);
    }
    if (this.take(/!/y)) {
      const operand = this.asCondition(this.unary());
      return { ...operand, type: "condition", at: (env) => !operand.at(env) };
    }
    const base = this.primary();
    if (!this.take(/\^|\*\*/y)) return base;
    const [one, other, places] = this.aligned(base, this.unary());
    if (places > 0) this.scanner.refuse("^ takes whole numbers");
    return amount(combine(one, "^", other));
  }

  private primary(): Parsed {
    const { scanner } = this;
    if (this.take(/\(/y)) return this.enclosed(() => this.disjunction());
    const [, whole, fraction = "", exponent = "0"] = scanner.take(/(\d+)(?:\.(\d+))?(?:e([-+]?\d+))?/iy) ?? [];
    if (whole) {
      const places = fraction.length - Number(exponent);
      if (Math.abs(places) > MOST_DIGITS) scanner.refuse(`a number has over the limit of ${MOST_DIGITS} digits`);
      return amount(constant(BigInt(whole + fraction) * power(10n, BigInt(Math.max(0, -places)))), Math.max(0, places));
    }
    const quoted = scanner.take(/"([^"]*)"/y);
    if (quoted) return { type: "word", names: [], at: () => quoted[1] };
    const call = scanner.take(/(min|max|len)\(/y)?.[1];
    if (call) return this.enclosed(() => (call === "len" ? this.length() : this.extreme(call as "min" | "max")));

    const [name] = scanner.expect(NAME, "a number or a name");
    const variable =
      this.scope.get(name) ??
      scanner.refuse(`"${name}" is not a name that comes before this, in this block or around it`);
    if (variable.count && this.place !== "sum")
      scanner.refuse(`"${name}" is an array, and an expression takes single values`);
    const { slot, type, places } = variable;
    return { type, places, names: [variable], at: (env: Env) => env[slot] } as Parsed;
  }

  private length(): Amount {
    const word = this.additive();
    if (word.type !== "word") this.scanner.refuse("len takes a word");
    return amount({ names: word.names, at: (env) => BigInt(word.at(env).length) });
  }

  private extreme(which: "min" | "max"): Amount {
    let result = this.number();
    while (this.take(/,/y)) {
      const [one, other, places] = this.aligned(result, this.additive());
      result = amount(combine(one, which, other), places);
    }
    return result;
  }

  private enclosed(inside: () => Parsed): Parsed {
    if (++this.depth > DEEPEST) this.scanner.refuse(`parentheses are nested over the limit of ${DEEPEST} deep`);
    const result = inside();
    if (!this.take(/\)/y)) this.scanner.unexpected('")"');
    this.depth--;
    return result;
  }

  private take(pattern: RegExp): string | undefined {
    if (this.place !== "item" || this.depth > 0) this.scanner.take(/\s*/y);
    return this.scanner.take(pattern)?.[0];
  }

  /** The two in units of the same decimal place, and that place. */
  private aligned(left: Parsed, right: Parsed): [Expression, Expression, number] {
    const [one, other] = [this.asNumber(left), this.asNumber(right)];
    const places = Math.max(one.places, other.places);
    return [scaled(one, places), scaled(other, places), places];
  }

  private asNumber(parsed: Parsed): Amount {
    return parsed.type === "number" ? parsed : this.scanner.refuse(`expected a number, found a ${parsed.type}`);
  }

  private asCondition(parsed: Parsed): Condition {
    return parsed.type === "condition"
      ? parsed
      : this.scanner.refuse(`expected a comparison such as u != v, found a ${parsed.type}`);
  }
}

function quantified(parts: Condition[], quantifier: "some" | "every"): Parsed {
  const gaps = parts.flatMap((part) => part.gaps);
  return { type: "condition", names: namesOf(...parts), gaps, at: (env) => parts[quantifier]((part) => part.at(env)) };
}
