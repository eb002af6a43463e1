// Inputs that are generated from the problem's input.format.
import type { Block, Format } from "../../format/format.ts";
import { createGenerator } from "../../format/generate/generate.ts";
import { FULL_SIZE, type GenerateOptions, TooLargeError } from "../../format/generate/options.ts";
import { readInput } from "../../format/read.ts";
import { shrinkInput } from "../../format/shrink/shrink.ts";
import type { HelperError } from "../../judge/helpers/helper.ts";
import type { InputValidator } from "../../judge/helpers/input-validator.ts";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { decodeText } from "../../system/text.ts";
import type { GeneratedInput, InputSource, Shrinker } from "./source.ts";

const MAX_SIZE = 3000;
const MAX_ATTEMPTS = { small: 200, fullSize: 8 };

class AllRejectedError extends UsageError {}

/** Returns a function that generates inputs until the problem's `validate.*` accepts one. */
export function legalInputGenerator(
  format: Format,
  validator: InputValidator,
): (options: GenerateOptions) => Promise<Buffer> {
  const generate = createGenerator(format);
  return async (options) => {
    const maxAttempts = options.size === FULL_SIZE ? MAX_ATTEMPTS.fullSize : MAX_ATTEMPTS.small;
    for (let attempt = 1; ; attempt++) {
      // Each attempt is a little smaller, because a smaller input is less likely to break a guarantee.
      const size = Math.max(Math.min(options.size, 5), options.size * 0.95 ** (attempt - 1));
      const input = Buffer.from(generate({ ...options, seeds: [...options.seeds, attempt], size }));
      const error = await validator.validateWithHelper(input);
      if (!error) return input;
      if (attempt === maxAttempts)
        throw new AllRejectedError(`all ${maxAttempts} inputs generated from ${format.file} were illegal; ${error}`);
    }
  };
}

/** Most inputs are tiny, because those find most bugs and cost the least. Some are larger, and those grow over time. */
function sizeAt(index: number): number {
  if (index % 40 === 39) return Math.min(MAX_SIZE, 4 * index);
  if (index % 8 === 7) return Math.min(200, 8 + index);
  return 2 + (index % Math.min(11, 3 + (index >> 3)));
}

export function formatSource(context: Context, validator: InputValidator, seed: number): InputSource {
  const format = validator.requireFormat("for random inputs");
  const generateLegal = legalInputGenerator(format, validator);
  const generate = async (options: GenerateOptions): Promise<GeneratedInput> => {
    const input = await generateLegal(options);
    return { input, shrinker: () => formatShrinker(validator, input) };
  };
  // These are the largest sizes that the brute force can answer in time. Large numbers often make it slower.
  const maxSize = { smallValues: MAX_SIZE, anyValues: MAX_SIZE };
  const lowerMaxSize = ({ size, smallValues }: GenerateOptions, error: HelperError): void => {
    if (smallValues && size <= 4) throw error;
    const kind = smallValues ? "smallValues" : "anyValues";
    maxSize[kind] = Math.min(maxSize[kind], Math.max(smallValues ? 4 : 0, Math.floor(size / 3)));
    const inputs = smallValues ? "inputs" : "inputs with large numbers";
    const outcome = maxSize[kind] < 2 ? "left out" : "kept small";
    context.warn(`${inputs} are ${outcome}, since ${error.helper.title} is too slow or fails on larger ones`);
  };

  return {
    adviceOnRepeats: `${format.file} allows few small inputs`,
    async generate(index) {
      const size = Math.min(sizeAt(index), maxSize.smallValues);
      const smallValues = index < 4 || index % 3 === 0 || size > maxSize.anyValues;
      const options = { seeds: [seed, index], size, smallValues };
      return { ...(await generate(options)), onTooLarge: (error) => lowerMaxSize(options, error) };
    },
    async *fullSizeInputs() {
      try {
        for (const [index, singleCase] of [true, true, false, false].entries())
          yield await generate({ seeds: [seed, -1 - index], size: FULL_SIZE, singleCase });
      } catch (error) {
        if (!(error instanceof TooLargeError || error instanceof AllRejectedError)) throw error;
        context.warn(`an input of full size was not tried: ${error.message}`);
      }
    },
  };
}

/** Returns a shrinker for an input from any source, or the reason why the format cannot shrink it. */
export async function formatShrinker(validator: InputValidator, input: Buffer): Promise<Shrinker | string> {
  const { format } = validator;
  const error = await validator.validate(input);
  if (error) return `the input is illegal, so the generator may be wrong: ${error}`;
  if (!format) return "that needs an input.format in the problem's folder";
  return async (oracle) => {
    const stillFails = async (text: string): Promise<boolean> =>
      !(await validator.validateWithHelper(Buffer.from(text))) && oracle.stillFails(text);
    await shrinkInput(format, readInput(format, decodeText(input)).input as Block, { ...oracle, stillFails });
  };
}
