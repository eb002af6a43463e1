import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";

export interface TokenRules {
  caseSensitive?: boolean;
  spaceSensitive?: boolean;
  absolute?: number;
  relative?: number;
}

/** "whole lines" is like "exact", but it forgives CRLF and a missing line break at the end. */
export type Comparison = "lines" | "whole lines" | "exact" | "tokens";

/** Only decimal and scientific notation count as numbers. Hex, `inf` and `nan` are compared as strings. */
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/**
 * Parses the flags of the ICPC default validator, which come from the file at `path`. An unknown flag is an error only
 * in a comparison by tokens, because the first release accepted any flags with the other comparisons.
 */
export function parseTokenRules(context: Context, flags: string[], path: string, how: Comparison): TokenRules {
  const file = context.shortPath(path);
  const rules: TokenRules = {};
  for (let index = 0; index < flags.length; index++) {
    const flag = flags[index];
    const tolerance = flag.match(/^float_(absolute_|relative_)?tolerance$/);
    if (flag === "case_sensitive") rules.caseSensitive = true;
    else if (flag === "space_change_sensitive") rules.spaceSensitive = true;
    else if (!tolerance && how !== "tokens")
      context.warn(`${file}: the validator flag "${flag}" is unknown, and not used`);
    else if (!tolerance) throw new UsageError(`${file}: unknown validator flag "${flag}"`);
    else {
      index++;
      const argument = flags[index] ?? "";
      const value = toNumber(argument);
      if (!(value >= 0)) throw new UsageError(`${file}: expected a number after ${flag}, found "${argument}"`);
      if (value >= 1) context.warn(`${file}: ${flag} ${argument} accepts almost any number; a usual one is 1e-6`);
      if (tolerance[1] !== "relative_") rules.absolute = value;
      if (tolerance[1] !== "absolute_") rules.relative = value;
    }
  }
  return rules;
}

/** Returns NaN unless the token is a number that fits in a double. */
export function toNumber(token: string): number {
  return NUMBER.test(token) && Number.isFinite(Number(token)) ? Number(token) : NaN;
}

export function hasTolerance({ absolute, relative }: TokenRules): boolean {
  return absolute !== undefined || relative !== undefined;
}
