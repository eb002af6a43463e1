// An input of full size takes seconds to generate, so it is cached. There are only a few sets of them for each format.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Format, FormatError } from "../../format/format.ts";
import { FULL_SIZE } from "../../format/generate/options.ts";
import { versionOf } from "../../languages/program.ts";
import { type CacheKey, cachedValue } from "../../system/cache.ts";
import { UsageError } from "../../system/errors.ts";
import { writeFileIn } from "../../system/writing.ts";
import type { Session } from "../session.ts";
import { AllRejectedError, legalInputGenerator } from "./legal.ts";

export const FULL_SIZE_INPUTS = 4;
const SETS = 4;
const MAX_SECONDS = 15;

/** An even index gives one large test case, and an odd index gives many test cases. */
export async function fullSizeInput({ context, validator }: Session, seed: number, index: number): Promise<Buffer> {
  const format = validator.format as Format;
  const options = { seeds: [seed % SETS, -1 - index], size: FULL_SIZE, singleCase: index % 2 === 0 };
  const key: CacheKey = ["full-size", format.file, format.source, versionOf(validator.helper), options.seeds.join()];
  const generate = legalInputGenerator(context, format, (input) => validator.validateWithHelper(input), MAX_SECONDS);
  const { folder, value: failure } = await cachedValue(context, key, async (target) => {
    try {
      writeFileIn(target, "input", await generate(options));
    } catch (error) {
      if (!(error instanceof AllRejectedError || error instanceof FormatError)) throw error;
      return error.message;
    }
  });
  if (failure) throw new UsageError(failure);
  return readFileSync(join(folder, "input"));
}
