// Draws an input from a format, top to bottom. Where a draw leads to a dead end, the block around it is drawn again.
import { ArithmeticError } from "../arithmetic.ts";
import { type Format, FormatError, itemsIn, type Repeat, sizesIn, statementsIn } from "../format.ts";
import { validateInput } from "../read.ts";
import { writeInput } from "../write.ts";
import { drawBlock } from "./blocks.ts";
import { DeadEnd, Draft, PATIENCE, type Plan } from "./draft.ts";
import { conditionsByItem } from "./foresight.ts";
import type { GenerateOptions } from "./options.ts";

const MOST_ATTEMPTS = 300;

/** Gives a function that makes a legal input for each wish, the same for the same. */
export function createGenerator(format: Format): (wish: GenerateOptions) => string {
  const { body, file } = format;
  const hasOwnSizes = (repeat: Repeat): boolean => itemsIn(repeat.body).some((item) => sizesIn(repeat.body).has(item));
  const plan: Plan = {
    format,
    conditions: conditionsByItem(body),
    sizes: sizesIn(body),
    bounds: new Set(itemsIn(body).flatMap(({ least, most }) => [...least.names, ...most.names])),
    cases: body.filter((statement) => statement.kind === "repeat").find(hasOwnSizes),
  };
  // Where a reader has a choice, it may take another way than the drawing did. Sorting may part an item from its bounds.
  const mayReadOtherwise =
    statementsIn(body).some((one) => one.kind === "either" || (one.kind === "repeat" && one.until)) ||
    itemsIn(body).some(({ index, isSorted }) => index && isSorted);
  return (wish) => {
    const effort = { wasted: 0 };
    let last = new DeadEnd(1, "");
    for (let attempt = 0; attempt < MOST_ATTEMPTS && effort.wasted < PATIENCE; attempt++) {
      const draft = new Draft(plan, wish, attempt, effort);
      try {
        const text = writeInput(drawBlock(draft, body, wish.size + draft.dice.below(attempt)));
        const refusal = mayReadOtherwise && validateInput(format, text);
        if (!refusal) return text;
        last = new DeadEnd(draft.line, `what it gives cannot be read back (${refusal})`);
      } catch (error) {
        if (!(error instanceof DeadEnd || error instanceof ArithmeticError)) throw error;
        last = error instanceof DeadEnd ? error : new DeadEnd(draft.line, error.message);
      }
      effort.wasted += draft.items + draft.letters / 10;
    }
    throw new FormatError(file, last.line, `no input was found that meets it: ${last.cause}`);
  };
}
