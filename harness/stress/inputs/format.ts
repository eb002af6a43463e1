// Inputs from a format. Three kinds take turns: changed cases, the smallest inputs in order, and random inputs.
import { type Block, type Format, FormatError } from "../../format/format.ts";
import { type Enumeration, enumerateInputs } from "../../format/generate/enumerate.ts";
import { Random } from "../../format/generate/random.ts";
import { mutateInput } from "../../format/mutate.ts";
import { readInput } from "../../format/read.ts";
import { compute } from "../../system/compute.ts";
import { ignoreHelperFailure } from "../../system/errors.ts";
import type { Session } from "../session.ts";
import { AllRejectedError, type LegalGenerator, legalInputGenerator, type WhyIllegal } from "./legal.ts";
import type { GeneratedInput, InputSource } from "./source.ts";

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

/** The inputs that one format allows. */
export class FormatSource implements InputSource {
  count?: number;
  readonly adviceOnRepeats?: string;
  firstError?: Error;
  private readonly isGuessed: boolean;
  private readonly cases: Block[];
  private inOrder: string[] = [];
  /** This is removed when many random inputs in a row were illegal. */
  private generateLegal?: LegalGenerator;

  constructor(
    private readonly session: Session,
    private readonly format: Format,
    private readonly seed: number,
  ) {
    const examples = session.storedExamples().filter(({ length }) => length <= MAX_MUTATED_BYTES);
    this.cases = examples.map((text) => readInput(format, text).input).filter((input) => input !== undefined);
    this.generateLegal = legalInputGenerator(session.context, format, this.whyIllegal, MAX_SECONDS_PER_INPUT);
    this.isGuessed = !session.validator.format;
    // Under a guess, any number of the samples' values may be the true limit, so the samples count as taken.
    if (this.isGuessed) for (const input of this.cases) session.itemLimits.recordTaken(input);
    else this.adviceOnRepeats = `${format.file} allows few small inputs`;
  }

  /** If the format allows no more inputs than `runs`, all of them are tried. */
  async prepare(runs: number): Promise<void> {
    const list = (): Enumeration => enumerateInputs(this.format, runs);
    const listed = await compute(this.session.context, list, ENUMERATION_BUDGET).catch(ignoreHelperFailure);
    this.inOrder = listed?.inputs ?? [];
    // Without any input, the generator can say which line of the format is impossible.
    if (!listed?.isComplete || this.inOrder.length === 0) return;
    this.count = this.inOrder.length;
    const rest = this.inOrder.splice(FIRST_IN_ORDER);
    this.inOrder = this.inOrder.concat(new Random(this.seed).shuffle(rest));
  }

  async generate(index: number): Promise<GeneratedInput | undefined> {
    if (this.count !== undefined) return this.ifLegal(this.inOrder[index]);
    const turn = index % ROUND;
    if (turn === 0) return (await this.mutated(index)) ?? this.random(index);
    if (turn === 1) return (await this.ifLegal(this.inOrder[(index - 1) / ROUND])) ?? this.mutated(index);
    return (await this.random(index)) ?? this.mutated(index);
  }

  private readonly whyIllegal: WhyIllegal = async (input) =>
    this.format.allows?.(String(input)) !== false
      ? this.session.validator.validateWithHelper(input)
      : "it is not like the samples";

  private async ifLegal(text: string | undefined): Promise<GeneratedInput | undefined> {
    if (text === undefined) return undefined;
    const input = Buffer.from(text);
    const reason = await this.whyIllegal(input);
    if (reason) this.firstError ??= new AllRejectedError(this.format, input, reason);
    return reason ? undefined : this.withTree(input);
  }

  private withTree(input: Buffer): GeneratedInput {
    const { format } = this;
    return { input, tree: { format, input: readInput(format, String(input)).input as Block } };
  }

  private async mutated(index: number): Promise<GeneratedInput | undefined> {
    const random = new Random(this.seed, index);
    for (let attempt = 0; attempt < MAX_MUTATION_ATTEMPTS && this.cases.length > 0; attempt++) {
      const generated = await this.ifLegal(mutateInput(this.format, random.pick(this.cases), random));
      if (generated?.tree && this.session.itemLimits.allows(generated.tree.input)) return generated;
    }
    return undefined;
  }

  private async random(index: number): Promise<GeneratedInput | undefined> {
    const { context, validator, dictionary } = this.session;
    const { limits } = this.session.itemLimits;
    const smallValues = index < 4 || index % 3 === 0;
    const options = { seeds: [this.seed, index], size: sizeAt(index), smallValues, dictionary, limits };
    try {
      const input = await this.generateLegal?.(options);
      return input && this.withTree(input);
    } catch (error) {
      if (!(error instanceof AllRejectedError || (error instanceof FormatError && this.isGuessed))) throw error;
      if (this.cases.length === 0 && !this.isGuessed) throw error;
      this.firstError ??= error;
      // Under a guess, a later stage drops the assumptions that are too hard to meet.
      if (this.generateLegal && (!this.isGuessed || validator.helper))
        context.once("only tiny", () =>
          context.warn(`only tiny inputs and changed cases are tried, since ${error.message}`),
        );
      this.generateLegal = undefined;
      return undefined;
    }
  }
}
