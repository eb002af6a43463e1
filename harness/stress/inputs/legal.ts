// Generates inputs from a format, and keeps those that the problem's `validate.*` accepts too.
import type { Format } from "../../format/format.ts";
import { createGenerator } from "../../format/generate/generate.ts";
import { FULL_SIZE, type GenerateOptions } from "../../format/generate/options.ts";
import { compute } from "../../system/compute.ts";
import type { Context } from "../../system/context.ts";
import { OutOfTimeError, UsageError } from "../../system/errors.ts";

const MAX_ATTEMPTS = { small: 200, fullSize: 8 };
/** The rejected attempts at one input may have this many bytes together, because large inputs take seconds to make. */
const MAX_REJECTED_BYTES = 10_000_000;
/** Most inputs are made within this time. The others are made again, in a way that Ctrl-C can stop. */
const QUICK_MS = 30;
const SHOWN_CHARACTERS = 100;

export class AllRejectedError extends UsageError {
  /** `input` is one of the inputs, and `reason` is why it was rejected. */
  constructor(
    format: Format,
    input: Buffer,
    readonly reason: string,
  ) {
    const shown = JSON.stringify(String(input.subarray(0, SHOWN_CHARACTERS)));
    const example = input.length > SHOWN_CHARACTERS ? `one that starts with ${shown}` : shown;
    super(`all inputs generated from ${format.file} were illegal, for example ${example}: ${reason}`);
  }
}

export type WhyIllegal = (input: Buffer) => Promise<string | undefined>;

export type LegalGenerator = (options: GenerateOptions) => Promise<Buffer>;

/** All attempts at one input may take `seconds` together. */
export function legalInputGenerator(
  context: Context,
  format: Format,
  whyIllegal: WhyIllegal,
  seconds: number,
): LegalGenerator {
  const generate = createGenerator(format);
  const generateInTime = async (options: GenerateOptions): Promise<string> => {
    try {
      return generate({ ...options, deadline: performance.now() + QUICK_MS });
    } catch (error) {
      if (!(error instanceof OutOfTimeError)) throw error;
      return compute(context, () => generate(options), { seconds, task: `making an input from ${format.file}` });
    }
  };
  return async (options) => {
    const deadline = performance.now() + 1000 * seconds;
    const maxAttempts = options.size === FULL_SIZE ? MAX_ATTEMPTS.fullSize : MAX_ATTEMPTS.small;
    for (let attempt = 1, rejectedBytes = 0; ; attempt++) {
      // Each attempt is a little smaller, because a smaller input is less likely to break a guarantee.
      const size = Math.max(Math.min(options.size, 5), options.size * 0.95 ** (attempt - 1));
      const input = Buffer.from(await generateInTime({ ...options, seeds: [...options.seeds, attempt], size }));
      const reason = await whyIllegal(input);
      if (!reason) return input;
      rejectedBytes += input.length;
      if (attempt === maxAttempts || rejectedBytes > MAX_REJECTED_BYTES || performance.now() > deadline)
        throw new AllRejectedError(format, input, reason);
    }
  };
}
