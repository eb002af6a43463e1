// Generates inputs from a format, and keeps those that the problem's `validate.*` accepts too.
import type { Format } from "../../format/format.ts";
import { createGenerator } from "../../format/generate/generate.ts";
import { FULL_SIZE, type GenerateOptions } from "../../format/generate/options.ts";
import type { InputValidator } from "../../judge/helpers/input-validator.ts";
import { UsageError } from "../../system/errors.ts";

const MAX_ATTEMPTS = { small: 200, fullSize: 8 };
/** The rejected attempts at one input may have this many bytes together, because large inputs take seconds to make. */
const MAX_REJECTED_BYTES = 10_000_000;
const SHOWN_CHARACTERS = 100;

export class AllRejectedError extends UsageError {
  /** `input` is one of the inputs, and `reason` is why it was rejected. */
  constructor(format: Format, input: Buffer, reason: string) {
    const shown = JSON.stringify(String(input.subarray(0, SHOWN_CHARACTERS)));
    const example = input.length > SHOWN_CHARACTERS ? `one that starts with ${shown}` : shown;
    super(`all inputs generated from ${format.file} were illegal, for example ${example}: ${reason}`);
  }
}

export type LegalGenerator = (options: GenerateOptions) => Promise<Buffer>;

export function legalInputGenerator(format: Format, validator: InputValidator): LegalGenerator {
  const generate = createGenerator(format);
  return async (options) => {
    const maxAttempts = options.size === FULL_SIZE ? MAX_ATTEMPTS.fullSize : MAX_ATTEMPTS.small;
    for (let attempt = 1, rejectedBytes = 0; ; attempt++) {
      // Each attempt is a little smaller, because a smaller input is less likely to break a guarantee.
      const size = Math.max(Math.min(options.size, 5), options.size * 0.95 ** (attempt - 1));
      const input = Buffer.from(generate({ ...options, seeds: [...options.seeds, attempt], size }));
      const reason = await validator.validateWithHelper(input);
      if (!reason) return input;
      rejectedBytes += input.length;
      if (attempt === maxAttempts || rejectedBytes > MAX_REJECTED_BYTES)
        throw new AllRejectedError(format, input, reason);
    }
  };
}
