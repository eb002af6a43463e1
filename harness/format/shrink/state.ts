import { createHash } from "node:crypto";
import { catchArithmeticError } from "../arithmetic.ts";
import { type Block, type Format, sizeVariablesIn, type Value, type Variable } from "../format.ts";
import { addIfNew } from "../iterations.ts";
import { validateInput } from "../read.ts";
import { writeInput } from "../write.ts";
import { type Edit, type Leaf, Rebuilder } from "./rebuild.ts";

export interface ShrinkOracle {
  /** The shrinker calls this only with valid inputs. */
  stillFails(text: string): Promise<boolean>;
  /** The shrinker awaits this before each edit. It can throw to stop the shrinking. */
  checkpoint(): Promise<void>;
}

/** Holds the smallest failing input so far. Every shrink pass proposes its changes through `tryEdit`. */
export class ShrinkState {
  readonly sizeVariables: Set<Variable>;
  acceptedEdits = 0;
  /** Whether the last edit lowered a count that other values refer to, such as the number of vertices. */
  foundReferences = false;
  private readonly triedHashes = new Set<string>();

  constructor(
    private readonly format: Format,
    public input: Block,
    private readonly oracle: ShrinkOracle,
  ) {
    this.sizeVariables = sizeVariablesIn(format.body);
    this.markTried(writeInput(input));
  }

  /** Accepts the edit if the result is valid and still fails. No input is tried twice, so shrinking cannot cycle. */
  async tryEdit(edit: Edit): Promise<boolean> {
    await this.oracle.checkpoint();
    const rebuilder = new Rebuilder(edit, this.sizeVariables);
    const edited = catchArithmeticError(() => rebuilder.block(this.input), undefined);
    if (!edited) return false;
    this.foundReferences = rebuilder.foundReferences;
    const text = writeInput(edited);
    if (!this.markTried(text) || validateInput(this.format, text)) return false;
    if (!(await this.oracle.stillFails(text))) return false;
    this.input = edited;
    this.acceptedEdits++;
    return true;
  }

  /** Returns all values except the sizes, because only a deletion can change a size. */
  leaves(): Leaf[] {
    const leaves: Leaf[] = [];
    const mapValue = (leaf: Leaf): Value => {
      if (!this.sizeVariables.has(leaf.item)) leaves.push(leaf);
      return leaf.value;
    };
    new Rebuilder({ mapValue }, this.sizeVariables).block(this.input);
    return leaves;
  }

  /** Returns false if this input was tried before. */
  private markTried(text: string): boolean {
    return addIfNew(this.triedHashes, createHash("sha1").update(text).digest("base64"));
  }
}
