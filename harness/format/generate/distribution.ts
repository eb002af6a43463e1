// The generator decides the structure of an input, and a distribution decides its values.
import type { Item } from "../format.ts";
import { NumberDistribution } from "./numbers.ts";
import type { Random } from "./random.ts";
import type { Style } from "./style.ts";
import { WordDistribution } from "./words.ts";

export interface Distribution {
  /** The generator sets this while the values keep breaking a constraint. It turns every bias and pattern off. */
  isUniform: boolean;
  drawNumber(item: Item, lower: bigint, upper: bigint): bigint;
  drawWord(item: Item, minLength: number, maxLength: number): string;
  /** Chooses the part of the range from which `count` distinct numbers will be drawn. */
  subrange(item: Item, lower: bigint, upper: bigint, count: bigint): [bigint, bigint];
  /** Chooses one of `count` alternatives or choices, for this line of the format. */
  choiceIndex(line: number, count: number): number;
}

/** This one is for small inputs, which look for wrong answers. full-size/ has the one that looks for slow runs. */
export class BiasedDistribution extends NumberDistribution implements Distribution {
  private readonly words: WordDistribution;

  constructor(random: Random, style: Style) {
    super(random, style);
    this.words = new WordDistribution(random, style, this);
  }

  drawWord(item: Item, minLength: number, maxLength: number): string {
    return this.words.draw(item, item.alphabet as string, minLength, maxLength);
  }
}
