// Inputs from a format. Three kinds take turns: changed cases, the smallest inputs in order, and random inputs.
import { type Block, FormatError } from "../../format/format.ts";
import { type Enumeration, enumerateInputs } from "../../format/generate/enumerate.ts";
import type { Dictionary } from "../../format/generate/options.ts";
import { Random } from "../../format/generate/random.ts";
import type { Rules } from "../../format/guess/guess.ts";
import { mutateInput } from "../../format/mutate.ts";
import { readInput } from "../../format/read.ts";
import type { InputValidator } from "../../judge/helpers/input-validator.ts";
import { compute } from "../../system/compute.ts";
import type { Context } from "../../system/context.ts";
import { ignoreHelperFailure } from "../../system/errors.ts";
import type { ItemLimits } from "./item-limits.ts";
import { AllRejectedError, type LegalGenerator, legalInputGenerator, type WhyIllegal } from "./legal.ts";
import type { GeneratedInput, InputSource } from "./source.ts";

/** What all the format sources of one search share. */
export interface FormatSourceOptions {
  validator: InputValidator;
  dictionary: Dictionary;
  /** The inputs of the problem's cases. */
  examples: string[];
  itemLimits: ItemLimits;
}

const MAX_SIZE = 3000;
const MAX_SECONDS_PER_INPUT = 10;
const ENUMERATION_BUDGET = { seconds: 3, task: "listing the smallest inputs" };
/** Of so many inputs, one is a changed case, and one is the next smallest. */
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

/** If the format allows no more inputs than `runs`, all of them are tried. */
export async function formatSource(
  context: Context,
  rules: Rules,
  { seed, runs }: { seed: number; runs: number },
  options: FormatSourceOptions,
): Promise<InputSource> {
  const listed = await compute(context, () => enumerateInputs(rules.format, runs), ENUMERATION_BUDGET).catch(
    ignoreHelperFailure,
  );
  return new FormatSource(context, rules, seed, listed ?? { inputs: [], isComplete: false }, options);
}

class FormatSource implements InputSource {
  readonly count?: number;
  readonly isGuessed: boolean;
  readonly adviceOnRepeats?: string;
  firstError?: Error;
  private readonly inOrder: string[];
  private readonly cases: Block[];
  /** This is removed when many random inputs in a row were illegal. */
  private generateLegal?: LegalGenerator;

  constructor(
    private readonly context: Context,
    private readonly rules: Rules,
    private readonly seed: number,
    { inputs, isComplete }: Enumeration,
    private readonly options: FormatSourceOptions,
  ) {
    const { format } = rules;
    const examples = options.examples.filter(({ length }) => length <= MAX_MUTATED_BYTES);
    this.cases = examples.map((text) => readInput(format, text).input).filter((input) => input !== undefined);
    this.inOrder = inputs;
    // Without any input, the generator can say which line of the format is impossible.
    if (isComplete && inputs.length > 0) {
      this.count = inputs.length;
      this.inOrder = [...inputs.slice(0, FIRST_IN_ORDER), ...new Random(seed).shuffle(inputs.slice(FIRST_IN_ORDER))];
    }
    this.generateLegal = legalInputGenerator(context, format, this.whyIllegal, MAX_SECONDS_PER_INPUT);
    this.isGuessed = !options.validator.format;
    // Under a guess, any number of the samples' values may be the true limit, so the samples count as taken.
    if (this.isGuessed) for (const input of this.cases) options.itemLimits.recordTaken(input);
    else this.adviceOnRepeats = `${format.file} allows few small inputs`;
  }

  async generate(index: number): Promise<GeneratedInput | undefined> {
    if (this.count !== undefined) return this.ifLegal(this.inOrder[index]);
    const turn = index % ROUND;
    if (turn === 0) return (await this.mutated(index)) ?? this.random(index);
    if (turn === 1) return (await this.ifLegal(this.inOrder[(index - 1) / ROUND])) ?? this.mutated(index);
    return (await this.random(index)) ?? this.mutated(index);
  }

  private readonly whyIllegal: WhyIllegal = async (input) =>
    this.rules.allows(String(input)) ? this.options.validator.validateWithHelper(input) : "it is not like the samples";

  private async ifLegal(text: string | undefined): Promise<GeneratedInput | undefined> {
    if (text === undefined) return undefined;
    const input = Buffer.from(text);
    const reason = await this.whyIllegal(input);
    if (reason) this.firstError ??= new AllRejectedError(this.rules.format, input, reason);
    return reason ? undefined : this.withFeedback(input);
  }

  private withFeedback(input: Buffer): GeneratedInput {
    const { format } = this.rules;
    const { itemLimits } = this.options;
    const block = readInput(format, String(input)).input as Block;
    return {
      input,
      isTooLarge: !itemLimits.allows(block),
      feedback: {
        onTaken: () => itemLimits.recordTaken(block),
        onOverload: (overload) => itemLimits.lower(format, block, overload),
      },
    };
  }

  private async mutated(index: number): Promise<GeneratedInput | undefined> {
    const random = new Random(this.seed, index);
    for (let attempt = 0; attempt < MAX_MUTATION_ATTEMPTS && this.cases.length > 0; attempt++) {
      const generated = await this.ifLegal(mutateInput(this.rules.format, random.pick(this.cases), random));
      if (generated && !generated.isTooLarge) return generated;
    }
    return undefined;
  }

  private async random(index: number): Promise<GeneratedInput | undefined> {
    const { dictionary, itemLimits } = this.options;
    const smallValues = index < 4 || index % 3 === 0;
    const options = {
      seeds: [this.seed, index],
      size: sizeAt(index),
      smallValues,
      dictionary,
      limits: itemLimits.limits,
    };
    try {
      const input = await this.generateLegal?.(options);
      return input && this.withFeedback(input);
    } catch (error) {
      if (!(error instanceof AllRejectedError || (error instanceof FormatError && this.isGuessed))) throw error;
      if (this.cases.length === 0 && !this.isGuessed) throw error;
      this.firstError ??= error;
      // Under a guess, a later stage drops the assumptions that are too hard to meet.
      if (this.generateLegal && (!this.isGuessed || this.options.validator.helper))
        this.context.warn(`only tiny inputs and changed cases are tried, since ${error.message}`);
      this.generateLegal = undefined;
      return undefined;
    }
  }
}
