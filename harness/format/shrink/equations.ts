// Keeps an equation such as `sum(a) == k` true while an input is edited, by changing a number that the edit left alone.
import { catchArithmeticError } from "../arithmetic.ts";
import type { Env, Expression, Item, LineNode, Repeat, Sum, Variable } from "../format.ts";

export class EquationKeeper {
  /** Where the copy stores each number that may be changed: the sizes, and those that the edit left alone. */
  private readonly locations = new Map<Variable, { values: LineNode["values"]; index: number }>();
  private readonly totals = new Map<Sum, bigint>();

  constructor(private readonly env: Env) {}

  afterValue({ terms }: Item): void {
    for (const { sum, term } of terms) {
      if (sum.relation !== "==") continue;
      const total = this.totals.get(sum) ?? 0n;
      this.totals.set(sum, total + term.evaluate(this.env));
    }
  }

  /** Call this after the item's value has been added to the end of `values`. */
  afterItem(item: Item, values: LineNode["values"], isUnchanged: boolean): void {
    if (isUnchanged || item.isSize) this.locations.set(item, { values, index: values.length - 1 });
    else this.locations.delete(item);
    for (const difference of item.equations) this.balance(difference);
  }

  afterRepeat({ sums }: Repeat): void {
    for (const sum of sums.filter(({ relation }) => relation === "==")) {
      const total = this.totals.get(sum) ?? 0n;
      this.totals.delete(sum);
      this.balance({ variables: sum.limit.variables, evaluate: (env) => sum.limit.evaluate(env) - total });
    }
  }

  /** Lowers the size variable in a count such as `m` or `m-1`, by as much as the count is above `length`. */
  lowerCount({ variables: [variable, other], evaluate }: Expression, length: number): void {
    const location = this.locations.get(variable);
    if (!location || other) return;
    const excess = evaluate(this.env) - BigInt(length);
    const value = (this.env[variable.slot] as bigint) - excess;
    this.env[variable.slot] = value;
    location.values[location.index] = value;
  }

  /** Tries to make `difference` 0 by changing one variable. If `k - sum(a)` is 3, then k is lowered by 3. */
  private balance(difference: Expression): void {
    const { env } = this;
    const evaluate = (): bigint | undefined => catchArithmeticError(() => difference.evaluate(env), undefined);
    const excess = evaluate();
    if (!excess) return;
    for (const variable of difference.variables) {
      const location = this.locations.get(variable);
      if (!location || variable.isSize) continue;
      const old = env[variable.slot] as bigint;
      for (const value of [old + excess, old - excess]) {
        env[variable.slot] = value;
        if (evaluate() !== 0n) continue;
        location.values[location.index] = value;
        return;
      }
      env[variable.slot] = old;
    }
  }
}
