// Draws an input from top to bottom. When a value breaks a constraint, the block around it is drawn again.
import { ArithmeticError, variablesOf } from "../arithmetic.ts";
import { type Format, FormatError, type Item, itemsIn, type Repeat, type Statement, statementsIn } from "../format.ts";
import { validateInput } from "../read.ts";
import { writeInput } from "../write.ts";
import { drawBlock } from "./blocks.ts";
import { Roles } from "./full-size/roles.ts";
import { conditionsByItem } from "./lookahead.ts";
import type { GenerateOptions } from "./options.ts";
import { ConstraintViolation, type FormatAnalysis, GenerationState, MAX_DISCARDED } from "./state.ts";

const MAX_ATTEMPTS = 300;

/** Returns a function that generates valid inputs. The same options always give the same input. */
export function createGenerator(format: Format): (options: GenerateOptions) => string {
  const analysis = analyse(format);
  const mustValidate = mayBeInvalid(format);
  const draw = (options: GenerateOptions): { text: string; state: GenerationState } => {
    const stats = { discarded: 0 };
    let last = { line: 1, reason: "" };
    for (let attempt = 0; attempt < MAX_ATTEMPTS && stats.discarded < MAX_DISCARDED; attempt++) {
      const state = new GenerationState(analysis, options, attempt, stats);
      try {
        const size = options.size + state.random.below(attempt);
        const text = writeInput(drawBlock(state, format.body, size));
        const error = mustValidate ? validateInput(format, text) : undefined;
        if (!error) return { text, state };
        last = { line: state.line, reason: `the generated input is not valid when it is read back (${error})` };
      } catch (error) {
        if (error instanceof ConstraintViolation) last = error;
        else if (error instanceof ArithmeticError) last = { line: state.line, reason: error.message };
        else throw error;
      }
      stats.discarded += state.weight;
    }
    throw new FormatError(format.file, last.line, `no input was found that satisfies this line: ${last.reason}`);
  };

  return (options) => {
    const { text, state } = draw(options);
    if (!state.kind || state.kind.hasManyCases || options.cases !== undefined) return text;
    // That input has a single test case of full size. It shows how many such cases the whole input has room for.
    const { maxItems = Infinity } = options;
    const cases = Math.floor(Math.min(state.roomForCases, maxItems / state.weight));
    return cases > 1 ? draw({ ...options, cases }).text : text;
  };
}

export function analyse(format: Format): FormatAnalysis {
  const { body } = format;
  const hasOwnSizes = ({ body }: Repeat): boolean => itemsIn(body).some(({ isSize }) => isSize);
  const caseRepeat = body.filter((statement) => statement.kind === "repeat").find(hasOwnSizes);
  return {
    format,
    conditions: conditionsByItem(body),
    restOfBlock: new Map(restsIn(body)),
    boundVariables: new Set(itemsIn(body).flatMap(({ lower, upper }) => variablesOf(lower, upper))),
    caseRepeat,
    roles: new Roles(body, caseRepeat),
  };
}

function restsIn(body: Statement[]): [Item, Statement[]][] {
  return body.flatMap((statement, statementIndex) => {
    if (statement.kind === "repeat") return restsIn(statement.body);
    if (statement.kind === "either") return statement.alternatives.flatMap(restsIn);
    if (statement.kind === "where") return [];
    const laterStatements = body.slice(statementIndex + 1);
    return statement.items.map((item, itemIndex) => {
      const restOfLine = { ...statement, items: statement.items.slice(itemIndex + 1) };
      return [item, [restOfLine, ...laterStatements]];
    });
  });
}

/**
 * The reader may resolve `either`, `until` or `~` differently. Sorting or adjusting may move a value out of its own
 * bounds, and an edge's endpoints are not tested for primality.
 */
function mayBeInvalid({ body }: Format): boolean {
  const hasChoice = statementsIn(body).some((one) => one.kind === "either" || (one.kind === "repeat" && one.until));
  const isAdjusted = ({ index, isSorted, keepsElements, countedTexts, terms }: Item): unknown =>
    (index && isSorted) || keepsElements || countedTexts || terms.some(({ sum }) => sum.relation !== "<=");
  return hasChoice || itemsIn(body).some((item) => item.isJoined || item.isPrime || isAdjusted(item));
}
