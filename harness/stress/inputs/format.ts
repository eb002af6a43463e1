// Inputs from a format. Three kinds take turns: the smallest inputs in order, changed cases, and random inputs.
import { type Block, type Format, FormatError } from "../../format/format.ts";
import type { Enumeration } from "../../format/generate/enumerate.ts";
import type { Dictionary, GenerateOptions } from "../../format/generate/options.ts";
import { Random } from "../../format/generate/random.ts";
import { mutateInput } from "../../format/mutate.ts";
import { readInput } from "../../format/read.ts";
import type { HelperError } from "../../judge/helpers/helper.ts";
import type { InputValidator } from "../../judge/helpers/input-validator.ts";
import type { Context } from "../../system/context.ts";
import { AllRejectedError, type LegalGenerator, legalInputGenerator } from "./legal.ts";
import type { GeneratedInput, InputSource } from "./source.ts";

export interface FormatSourceOptions {
  format: Format;
  isGuessed: boolean;
  seed: number;
  /** If this list is complete, no other input is tried. */
  smallest: Enumeration;
  dictionary: Dictionary;
  /** The inputs of the problem's cases. */
  examples: string[];
}

const MAX_SIZE = 3000;
const MAX_SECONDS_PER_INPUT = 10;
/** Of so many inputs, one is the next smallest, and one is a changed case. */
const ROUND = 5;
const MAX_MUTATED_BYTES = 5000;
const MAX_MUTATION_ATTEMPTS = 10;
/** When all inputs are tried, this many small ones come first. The rest are shuffled, in case the time runs out. */
const FIRST_IN_ORDER = 30;

/** Most inputs are tiny, because those find most bugs and cost the least. Some are larger, and those grow over time. */
function sizeAt(index: number): number {
  if (index % 40 === 39) return Math.min(MAX_SIZE, 4 * index);
  if (index % 8 === 7) return Math.min(200, 8 + index);
  return 2 + (index % Math.min(11, 3 + (index >> 3)));
}

export class FormatSource implements InputSource {
  readonly count?: number;
  readonly isGuessed: boolean;
  readonly adviceOnRepeats: string;
  firstError?: Error;
  private readonly smallest: string[];
  private readonly cases: Block[];
  /** This is removed when the validator has rejected many random inputs in a row. */
  private generateLegal?: LegalGenerator;
  /** These are the largest sizes that the brute force can answer in time. Large numbers often make it slower. */
  private readonly maxSize = { smallValues: MAX_SIZE, anyValues: MAX_SIZE };

  constructor(
    private readonly context: Context,
    private readonly validator: InputValidator,
    private readonly options: FormatSourceOptions,
  ) {
    const { format, isGuessed, seed, examples } = options;
    const { inputs, isComplete } = options.smallest;
    this.smallest = inputs;
    // Without any input, the generator can say which line of the format is impossible.
    if (isComplete && inputs.length > 0) {
      this.count = inputs.length;
      this.smallest = [...inputs.slice(0, FIRST_IN_ORDER), ...new Random(seed).shuffle(inputs.slice(FIRST_IN_ORDER))];
    }
    const small = examples.filter(({ length }) => length <= MAX_MUTATED_BYTES);
    this.cases = small.map((text) => readInput(format, text).input).filter((input) => input !== undefined);
    this.generateLegal = legalInputGenerator(context, format, validator, MAX_SECONDS_PER_INPUT);
    this.isGuessed = isGuessed;
    this.adviceOnRepeats = `${format.file} allows few small inputs`;
  }

  async generate(index: number): Promise<GeneratedInput | undefined> {
    if (this.count !== undefined) return this.ifLegal(this.smallest[index]);
    const turn = index % ROUND;
    if (turn === 0) return (await this.ifLegal(this.smallest[index / ROUND])) ?? this.mutated(index);
    if (turn === 3) return (await this.mutated(index)) ?? this.random(index);
    return (await this.random(index)) ?? this.mutated(index);
  }

  private async ifLegal(text: string | undefined, onTooLarge = (): void => {}): Promise<GeneratedInput | undefined> {
    if (text === undefined) return undefined;
    const input = Buffer.from(text);
    const reason = await this.validator.validateWithHelper(input);
    if (reason) this.firstError ??= new AllRejectedError(this.options.format, input, reason);
    return reason ? undefined : { input, onTooLarge };
  }

  private async mutated(index: number): Promise<GeneratedInput | undefined> {
    const { format, seed } = this.options;
    const random = new Random(seed, index);
    for (let attempt = 0; attempt < MAX_MUTATION_ATTEMPTS && this.cases.length > 0; attempt++) {
      const original = random.pick(this.cases);
      const dropCase = (): void => {
        if (this.cases.includes(original)) this.cases.splice(this.cases.indexOf(original), 1);
      };
      const generated = await this.ifLegal(mutateInput(format, original, random), dropCase);
      if (generated) return generated;
    }
    return undefined;
  }

  private async random(index: number): Promise<GeneratedInput | undefined> {
    const { seed, dictionary } = this.options;
    const size = Math.min(sizeAt(index), this.maxSize.smallValues);
    const smallValues = index < 4 || index % 3 === 0 || size > this.maxSize.anyValues;
    const options = { seeds: [seed, index], size, smallValues, dictionary };
    try {
      const input = await this.generateLegal?.(options);
      return input && { input, onTooLarge: (error) => this.lowerMaxSize(options, error) };
    } catch (error) {
      if (!(error instanceof AllRejectedError || (error instanceof FormatError && this.isGuessed))) throw error;
      this.firstError ??= error;
      if (this.generateLegal && this.cases.length > 0)
        this.context.warn(`only tiny inputs and changed cases are tried, since ${error.message}`);
      if (this.cases.length === 0 && !this.isGuessed) throw error;
      this.generateLegal = undefined;
      return undefined;
    }
  }

  private lowerMaxSize({ size, smallValues }: GenerateOptions, error: HelperError): void {
    const { maxSize } = this;
    if (smallValues && size <= 4 && !this.isGuessed) throw error;
    const kind = smallValues ? "smallValues" : "anyValues";
    maxSize[kind] = Math.min(maxSize[kind], Math.max(smallValues ? 4 : 0, Math.floor(size / 3)));
    const inputs = smallValues ? "inputs" : "inputs with large numbers";
    const outcome = maxSize[kind] < 2 ? "left out" : "kept small";
    this.context.warn(`${inputs} are ${outcome}, since ${error.helper.title} is too slow or fails on larger ones`);
  }
}
