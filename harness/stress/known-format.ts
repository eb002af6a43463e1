// The format that `stress` and `shrink` work with: the problem's own, or else a guess.
import type { Format } from "../format/format.ts";
import { type Guess, guessFormat } from "../format/guess/guess.ts";
import { MAX_READ_BYTES, validateInput } from "../format/read.ts";
import { shrinkInput } from "../format/shrink/shrink.ts";
import type { InputValidator } from "../judge/helpers/input-validator.ts";
import { compute, computeOn } from "../system/compute.ts";
import type { Context } from "../system/context.ts";
import { sizeOf } from "../system/files.ts";
import { decodeText, readInputFile } from "../system/text.ts";
import type { InputSource, Shrinker } from "./inputs/source.ts";

const MAX_EXAMPLES = 30;
const MAX_EXAMPLE_BYTES = 300_000;
const GENERATED_EXAMPLES = { count: 20, seconds: 5 };
const GUESS_BUDGET = { seconds: 30, task: "guessing the format" };

export class KnownFormat {
  /** This is set once a guess has been used. */
  guess?: Guess;

  /** `examples` gives the inputs that a guess is made from. */
  constructor(
    private readonly context: Context,
    private readonly validator: InputValidator,
    private readonly examples: () => Promise<string[]>,
  ) {}

  /** If the format is a guess, it also accepts `input`. */
  async get(input?: Buffer): Promise<Format | undefined> {
    if (this.validator.format) return this.validator.format;
    const extra = input ? [decodeText(input)] : [];
    const format = this.guess?.format;
    const fits = (): boolean => format !== undefined && !extra.some((text) => validateInput(format, text));
    if (await compute(this.context, fits)) return format;
    const inputs = [...new Set([...(await this.examples()), ...extra])];
    const guess = await compute(this.context, () => guessFormat(inputs) ?? guessFormat(extra), GUESS_BUDGET);
    this.guess = guess ?? this.guess;
    return guess?.format;
  }

  /** Returns a shrinker for an input from any source, or the reason why the input cannot be shrunk. */
  async shrinkerFor(input: Buffer, ownShrinker?: Shrinker): Promise<Shrinker | string> {
    const { validator } = this;
    if (input.length > MAX_READ_BYTES) return `the input is larger than ${MAX_READ_BYTES / 2 ** 20} MiB`;
    const error = await validator.validate(input);
    if (error) return `the input is illegal: ${error}`;
    if (ownShrinker) return ownShrinker;
    const format = await this.get(input);
    if (!format) return "no format could be guessed, so write an input.format";
    return async (stillFails) => {
      const steps = shrinkInput(format, decodeText(input));
      let best = input;
      for (let hasFailed = false; ; ) {
        const step = await computeOn(this.context, best, () => steps.next(hasFailed));
        if (step.done) return;
        hasFailed = await stillFails(step.value);
        if (hasFailed) best = Buffer.from(step.value ?? "");
      }
    };
  }
}

/** Reads the smallest files, as many as can be guessed from quickly. It always reads at least one. */
export function examplesFromFiles(files: string[]): string[] {
  const sorted = files.toSorted((a, b) => sizeOf(a) - sizeOf(b)).slice(0, MAX_EXAMPLES);
  let total = 0;
  const chosen = sorted.filter((file, index) => {
    total += sizeOf(file);
    return total <= (index === 0 ? MAX_READ_BYTES : MAX_EXAMPLE_BYTES);
  });
  return chosen.map((file) => String(readInputFile(file)));
}

export async function examplesFromGenerator(source: InputSource): Promise<string[]> {
  const examples: string[] = [];
  const deadline = performance.now() + 1000 * GENERATED_EXAMPLES.seconds;
  for (let index = 0, total = 0; index < GENERATED_EXAMPLES.count; index++) {
    if (total >= MAX_EXAMPLE_BYTES || performance.now() > deadline) break;
    const input = (await source.generate(index))?.input;
    total += input?.length ?? 0;
    if (input) examples.push(decodeText(input));
  }
  return examples;
}
