// An input of full size takes seconds to generate, so it is cached. There are only a few sets of them for each format.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Format, FormatError } from "../../format/format.ts";
import { FULL_SIZE } from "../../format/generate/options.ts";
import type { InputValidator } from "../../judge/helpers/input-validator.ts";
import { versionOf } from "../../languages/program.ts";
import { type CacheKey, cached } from "../../system/cache.ts";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { isFile } from "../../system/files.ts";
import { AllRejectedError, legalInputGenerator } from "./legal.ts";

export const FULL_SIZE_INPUTS = 4;
const SETS = 4;
const MAX_SECONDS = 15;

/** An even index gives one large test case, and an odd index gives many test cases. */
export async function fullSizeInput(
  context: Context,
  format: Format,
  validator: InputValidator,
  seed: number,
  index: number,
): Promise<Buffer> {
  const options = { seeds: [seed % SETS, -1 - index], size: FULL_SIZE, singleCase: index % 2 === 0 };
  const key: CacheKey = ["full-size", format.file, format.source, versionOf(validator.helper), options.seeds.join()];
  const { folder } = await cached(context, key, async (target) => {
    try {
      const generate = legalInputGenerator(
        context,
        format,
        (input) => validator.validateWithHelper(input),
        MAX_SECONDS,
      );
      writeFileSync(join(target, "input"), await generate(options));
    } catch (error) {
      if (!(error instanceof AllRejectedError || error instanceof FormatError)) throw error;
      writeFileSync(join(target, "error"), error.message);
    }
    return [];
  });
  if (isFile(join(folder, "error"))) throw new UsageError(readFileSync(join(folder, "error"), "utf8"));
  return readFileSync(join(folder, "input"));
}
