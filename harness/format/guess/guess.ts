// Guesses an input.format from example inputs.
import { type Format, FormatError } from "../format.ts";
import { createGenerator } from "../generate/generate.ts";
import { parseFormat } from "../parse.ts";
import { validateInput } from "../read.ts";
import { FormatWriter } from "./describe.ts";
import { Observations } from "./observe.ts";
import { ShapeSearch } from "./search.ts";
import { countOf, type Shape, startOf } from "./shape.ts";

export interface Guess {
  /** The text of the format, without comments. */
  text: string;
  format: Format;
  /** A loose guess accepts lines of any length, and nothing says how many. The true shape was probably not found. */
  isLoose: boolean;
}

const MAX_SHAPES_TRIED = 3;

/** The result accepts all the inputs. It is undefined if no format of the kinds that we try does. */
export function guessFormat(inputs: string[]): Guess | undefined {
  if (inputs.length === 0) return undefined;
  const starts = inputs.map(startOf);
  for (const shapes of new ShapeSearch().run(starts).slice(0, MAX_SHAPES_TRIED)) {
    const observed = new Observations(shapes, starts);
    for (const findsRelations of [true, false]) {
      const text = new FormatWriter(shapes, observed, findsRelations).write().join("\n");
      const format = usableFormat(text, inputs);
      if (format) return { text, format, isLoose: shapes.some(isLoose) };
    }
  }
  return undefined;
}

function isLoose(shape: Shape): boolean {
  if (shape.kind !== "repeat" || countOf(shape)?.operands.length) return false;
  return shape.body.some((line) => line.kind === "line" && line.fields.some(({ kind }) => kind === "list"));
}

/** Returns the text of an input.format for the user to correct. Without a guess, it describes the first line alone. */
export function explainGuess(guess: Guess | undefined, inputs: string[]): string {
  const source = inputs.length === 1 ? "1 input" : `${inputs.length} inputs`;
  if (guess) return `# Guessed from ${source}. Copy the real bounds from the statement.\n${guess.text}`;
  const firstLines = inputs.map((input) => input.match(/\S.*/)?.[0] ?? "");
  return `# No format fits ${source}. Go on from here, with a line for each line of the input.\n${guessFormat(firstLines)?.text ?? "n:1..100"}`;
}

/** A format must also be able to generate inputs, which its guarantees together can make too hard. */
function usableFormat(text: string, inputs: string[]): Format | undefined {
  try {
    const format = parseFormat(text, "the guessed format");
    if (!format || inputs.some((input) => validateInput(format, input))) return undefined;
    createGenerator(format)({ seeds: [0], size: 4 });
    return format;
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}
