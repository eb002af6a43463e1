import { createHash } from "node:crypto";
import { ArithmeticError } from "../arithmetic.ts";
import { type Block, type Format, sizesIn, type Variable } from "../format.ts";
import { validateInput } from "../read.ts";
import { writeInput } from "../write.ts";
import { type Edit, type Leaf, Rebuilder } from "./rebuild.ts";

export interface ShrinkOracle {
  /** Is given legal inputs only. */
  stillFails(text: string): Promise<boolean>;
  /** Is awaited before each attempt, and throws to end the shrinking. */
  checkpoint(): Promise<void>;
}

/** The smallest failing input so far, and the one way to try for a smaller. */
export class Attempts {
  readonly sizes: Set<Variable>;
  /** How many edits have been taken. */
  taken = 0;
  /** Whether the last cut met a value that points at what it counts. */
  touchedPointers = false;
  private readonly tried = new Set<string>();

  constructor(
    private readonly format: Format,
    public input: Block,
    private readonly tester: ShrinkOracle,
  ) {
    this.sizes = sizesIn(format.body);
    this.isNew(writeInput(input));
  }

  /** Takes the edit if the result is legal and still fails. No input is tried twice, so shrinking cannot go in circles. */
  async attempt(edit: Edit): Promise<boolean> {
    await this.tester.checkpoint();
    const rebuilder = new Rebuilder(edit, this.sizes);
    let edited: Block;
    try {
      edited = rebuilder.block(this.input);
    } catch (error) {
      if (error instanceof ArithmeticError) return false;
      throw error;
    }
    this.touchedPointers = rebuilder.touchedPointers;
    const text = writeInput(edited);
    if (!this.isNew(text) || validateInput(this.format, text) || !(await this.tester.stillFails(text))) return false;
    this.input = edited;
    this.taken++;
    return true;
  }

  /** All values but the counts, which only a cut can change. */
  leaves(): Leaf[] {
    const leaves: Leaf[] = [];
    const change = (leaf: Leaf): Leaf["value"] => {
      if (!this.sizes.has(leaf.item)) leaves.push(leaf);
      return leaf.value;
    };
    new Rebuilder({ change }, this.sizes).block(this.input);
    return leaves;
  }

  private isNew(text: string): boolean {
    return this.tried.size < this.tried.add(createHash("sha1").update(text).digest("base64")).size;
  }
}
