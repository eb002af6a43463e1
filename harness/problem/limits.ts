export interface Limits {
  /** This is CPU time. */
  seconds: number;
  memoryMiB: number;
  outputMiB: number;
}

/** The limits as the problem's files state them. */
export interface StatedLimits {
  base: Partial<Limits>;
  byLanguage: Record<string, Partial<Limits> | undefined>;
  /** A missing time limit is the slowest time multiplied by `multiplier`, and rounded up to `resolution`. */
  timeLimitRule?: { multiplier: number; resolution: number; timesOnlyAccepted?: boolean };
}

/** The limits for one solution. */
export interface AppliedLimits extends Limits {
  /** The limits that nobody stated. */
  defaults: (keyof Limits)[];
}

export const DEFAULT_LIMITS: Limits = { seconds: 2, memoryMiB: 2048, outputMiB: 8 };

/** The language's limits win over the base limits, and those win over the defaults. */
export function applyLimits(stated: StatedLimits, language?: string): AppliedLimits {
  const applied: AppliedLimits = { ...DEFAULT_LIMITS, defaults: [] };
  for (const key of ["seconds", "memoryMiB", "outputMiB"] as const) {
    const value = stated.byLanguage[language ?? ""]?.[key] ?? stated.base[key];
    if (value) applied[key] = value;
    else applied.defaults.push(key);
  }
  return applied;
}
