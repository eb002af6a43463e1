import { UsageError } from "../system/errors.ts";
import { notice } from "../system/notices.ts";

export interface TokenRules {
  caseSensitive?: boolean;
  spaceSensitive?: boolean;
  absolute?: number;
  relative?: number;
}

export type Comparison = "lines" | "exact" | "tokens";

/** Decimal and scientific numbers only: hex, `inf` and `nan` stay strings. */
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/**
 * The flags of the ICPC default validator. `file` is where they stand, for errors. By `lines` and `exact`, a folder
 * with an unknown flag still opens.
 */
export function parseTokenRules(flags: string[], file: string, how: Comparison = "tokens"): TokenRules {
  const rules: TokenRules = {};
  for (let index = 0; index < flags.length; index++) {
    const flag = flags[index];
    const tolerance = flag.match(/^float_(absolute_|relative_)?tolerance$/);
    if (flag === "case_sensitive") rules.caseSensitive = true;
    else if (flag === "space_change_sensitive") rules.spaceSensitive = true;
    else if (!tolerance && how !== "tokens") notice(`${file}: the validator flag "${flag}" is unknown, and not used`);
    else if (!tolerance) throw new UsageError(`${file}: unknown validator flag "${flag}"`);
    else {
      const value = toNumber(flags[++index] ?? "");
      if (!(value >= 0))
        throw new UsageError(`${file}: expected a number after ${flag}, found "${flags[index] ?? ""}"`);
      if (value >= 1) notice(`${file}: ${flag} ${flags[index]} accepts almost any number; a usual one is 1e-6`);
      if (tolerance[1] !== "relative_") rules.absolute = value;
      if (tolerance[1] !== "absolute_") rules.relative = value;
    }
  }
  return rules;
}

/** NaN unless the token is a number that a double can hold. */
export function toNumber(token: string): number {
  return NUMBER.test(token) && Number.isFinite(Number(token)) ? Number(token) : Number.NaN;
}

export function hasTolerance({ absolute, relative }: TokenRules): boolean {
  return absolute !== undefined || relative !== undefined;
}
