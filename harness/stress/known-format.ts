// The format that `stress` and `shrink` work with: the problem's own, or else a guess.
import type { Format } from "../format/format.ts";
import { type Assumption, STRENGTH } from "../format/guess/assumption.ts";
import { type Guess, guessFormat } from "../format/guess/guess.ts";
import { MAX_READ_BYTES, validateInput } from "../format/read.ts";
import { shrinkInput } from "../format/shrink/shrink.ts";
import type { InputValidator } from "../judge/helpers/input-validator.ts";
import { compute, computeOn } from "../system/compute.ts";
import type { Context } from "../system/context.ts";
import { decodeText } from "../system/text.ts";
import type { Shrinker } from "./inputs/source.ts";

const GUESS_BUDGET = { seconds: 30, task: "guessing the format" };

export class KnownFormat {
  /** This is set once a guess has been used. It is the one from the examples, if there are any. */
  guess?: Guess;

  /** `examples` gives the inputs that a guess is made from. */
  constructor(
    private readonly context: Context,
    private readonly validator: InputValidator,
    private readonly examples: () => Promise<string[]>,
    private readonly hasHugeConstants: boolean,
  ) {}

  async guessFromExamples(): Promise<Guess | undefined> {
    this.guess ??= await this.guessFrom(await this.examples());
    return this.guess;
  }

  /** Under a guess, this format accepts the input. It has the assumptions that it meets, except those that `drops` names. */
  async formatFor(input: Buffer, drops = (_: Assumption): boolean => false): Promise<Format | undefined> {
    const { context, validator } = this;
    if (validator.format) return validator.format;
    const text = decodeText(input);
    const first = await this.guessFromExamples();
    const fits = first && !(await computeOn(context, input, () => validateInput(first.widest, text)));
    let guess = fits ? first : await this.guessFrom([...(await this.examples()), text]);
    guess ??= await this.guessFrom([text]);
    this.guess ??= guess;
    if (!guess) return undefined;
    const broken = await computeOn(context, input, () => guess.breachesIn(text));
    return guess.formatWith((assumption) => !broken.has(assumption) && !drops(assumption));
  }

  /** Returns a shrinker for an input from any source, or the reason why the input cannot be shrunk. */
  async shrinkerFor(input: Buffer, ownShrinker?: Shrinker): Promise<Shrinker | string> {
    if (input.length > MAX_READ_BYTES) return `the input is larger than ${MAX_READ_BYTES / 2 ** 20} MiB`;
    const error = await this.validator.validate(input);
    if (error) return `the input is illegal: ${error}`;
    if (ownShrinker) return ownShrinker;
    const format = await this.formatFor(input);
    return format ? this.shrinkerBy(format, input) : "no format could be guessed, so write an input.format";
  }

  /** Under a guess, this shrinker also goes below the samples. Its results are more likely to be illegal. */
  async relaxedShrinkerFor(input: Buffer): Promise<Shrinker | undefined> {
    const keepsInputLarge = ({ kind, strength }: Assumption): boolean =>
      kind === "least" && strength < STRENGTH.probable;
    const format = this.guess && (await this.formatFor(input, keepsInputLarge));
    return format && this.shrinkerBy(format, input);
  }

  private guessFrom(inputs: string[]): Promise<Guess | undefined> {
    return compute(this.context, () => guessFormat([...new Set(inputs)], this.hasHugeConstants), GUESS_BUDGET);
  }

  private shrinkerBy(format: Format, input: Buffer): Shrinker {
    return async (stillFails) => {
      const steps = shrinkInput(format, decodeText(input));
      let best = input;
      for (let hasFailed = false; ; ) {
        const { done, value } = await computeOn(this.context, best, () => steps.next(hasFailed));
        if (done) return;
        const isLegal = value !== undefined && format.allows?.(value) !== false;
        hasFailed = await stillFails(isLegal ? value : undefined);
        if (hasFailed) best = Buffer.from(value ?? "");
      }
    };
  }
}
