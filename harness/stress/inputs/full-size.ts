// The inputs of full size: one of each kind. They take seconds to generate, so they are cached.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Format, FormatError } from "../../format/format.ts";
import type { FullSizeOrigin } from "../../format/generate/full-size/plan.ts";
import { FULL_SIZE, type GenerateOptions } from "../../format/generate/options.ts";
import { versionOf } from "../../languages/program.ts";
import { type CacheKey, cachedValue } from "../../system/cache.ts";
import { UsageError } from "../../system/errors.ts";
import { writeFileIn } from "../../system/writing.ts";
import type { Session } from "../session.ts";
import { AllRejectedError, legalInputGenerator } from "./legal.ts";

/** The seeds share this many sets of inputs, so that the cache stays small. */
const SETS = 4;
const MAX_SECONDS = 15;
/** Further test cases of the same kind would take long to make, and the kind "many tests" has them all. */
const MAX_ITEMS = 1_000_000;

export async function fullSizeInput(session: Session, origin: FullSizeOrigin): Promise<Buffer> {
  const { context, validator } = session;
  const { file, source } = validator.format as Format;
  const { kind, seed } = origin;
  const key: CacheKey = ["full-size", file, source, versionOf(validator.helper), String(seed % SETS), kind.name];
  const { folder, value: failure } = await cachedValue(context, key, async (target) => {
    try {
      writeFileIn(target, "input", await generateLike(session, origin, { maxItems: MAX_ITEMS }));
    } catch (error) {
      if (error instanceof AllRejectedError) return error.reason;
      if (error instanceof FormatError) return error.message;
      throw error;
    }
  });
  if (failure) throw new UsageError(failure);
  return readFileSync(join(folder, "input"));
}

export function generateLike(
  { context, validator }: Session,
  { kind, seed }: FullSizeOrigin,
  options: Pick<GenerateOptions, "maxItems" | "cases" | "limits">,
): Promise<Buffer> {
  const format = validator.format as Format;
  const generate = legalInputGenerator(context, format, (input) => validator.validateWithHelper(input), MAX_SECONDS);
  return generate({ ...options, kind, seeds: [seed % SETS], size: FULL_SIZE });
}
