// The format that `stress` and `shrink` work with: the problem's own, or else a guess.
import type { Block, Format } from "../format/format.ts";
import { type Guess, guessFormat } from "../format/guess/guess.ts";
import { MAX_READ_BYTES, readInput, validateInput } from "../format/read.ts";
import { shrinkInput } from "../format/shrink/shrink.ts";
import type { InputValidator } from "../judge/helpers/input-validator.ts";
import { statsOf } from "../system/files.ts";
import { decodeText, readInputFile } from "../system/text.ts";
import type { InputSource, Shrinker } from "./inputs/source.ts";

const MAX_EXAMPLES = 30;
const MAX_EXAMPLE_BYTES = 300_000;
const GENERATED_EXAMPLES = 20;

export class KnownFormat {
  /** This is set once a guess has been used. */
  guess?: Guess;

  /** `examples` gives the inputs that a guess is made from. */
  constructor(
    private readonly validator: InputValidator,
    private readonly examples: () => Promise<string[]>,
  ) {}

  /** If the format is a guess, it also accepts `input`. */
  async get(input?: Buffer): Promise<Format | undefined> {
    if (this.validator.format) return this.validator.format;
    const extra = input ? [decodeText(input)] : [];
    const format = this.guess?.format;
    if (format && !extra.some((text) => validateInput(format, text))) return format;
    const guess = guessFormat([...new Set([...(await this.examples()), ...extra])]) ?? guessFormat(extra);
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
    return async (oracle) => {
      await shrinkInput(format, readInput(format, decodeText(input)).input as Block, oracle);
    };
  }
}

/** Reads the smallest files, as many as can be guessed from quickly. It always reads at least one. */
export function examplesFromFiles(files: string[]): string[] {
  const sizeOf = (file: string): number => Number(statsOf(file)?.size);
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
  for (let index = 0, total = 0; index < GENERATED_EXAMPLES && total < MAX_EXAMPLE_BYTES; index++) {
    const input = (await source.generate(index))?.input;
    total += input?.length ?? 0;
    if (input) examples.push(decodeText(input));
  }
  return examples;
}
