// Guesses an input.format from example inputs.
import { type Format, FormatError } from "../format.ts";
import { createGenerator } from "../generate/generate.ts";
import { parseFormat } from "../parse.ts";
import { validateInput } from "../read.ts";
import { type Assumption, type IsKept, isPrinted, STRENGTH } from "./assumption.ts";
import { type Description, describeShapes } from "./describe.ts";
import { Observations } from "./observe.ts";
import { refineShapes } from "./refine.ts";
import { ShapeSearch } from "./search.ts";
import { countOf, type Shape, startOf } from "./shape.ts";

const MAX_SHAPES_TRIED = 3;

const isCertain: IsKept = ({ strength }) => strength >= STRENGTH.certain;

export class Guess {
  /** The format for the user to correct, without comments. */
  readonly text: string;
  /** A loose guess accepts lines of any length, and nothing says how many. The true shape was probably not found. */
  readonly isLoose: boolean;
  /** The format that has only the assumptions that are never dropped. */
  readonly widest: Format;

  /** Throws a `FormatError` if the shapes cannot be written as a format that accepts the samples. */
  constructor(
    private readonly shapes: Shape[],
    private readonly description: Description,
    samples: string[],
  ) {
    const { write } = description;
    this.isLoose = shapes.some(isLoose);
    this.widest = usableFormat(write(isCertain), samples);
    this.text = usableFormat(write(isPrinted), samples).source;
  }

  /** The strengths of the assumptions that can be dropped, from the weakest one. */
  get strengths(): number[] {
    const doubtful = this.description.assumptions.filter((one) => !isCertain(one));
    return [...new Set(doubtful.map(({ strength }) => strength))].sort((a, b) => a - b);
  }

  formatWith(isKept: IsKept): Format {
    const { assumptions, write } = this.description;
    const unstated = assumptions.filter((one) => one.text === undefined && (isKept(one) || isCertain(one)));
    const allows = (input: string): boolean => unstated.length === 0 || this.breachesIn(input, unstated).size === 0;
    return { ...parseGuess(write((one) => isKept(one) || isCertain(one))), allows };
  }

  /** For each assumption that the input breaks, a sentence that says how. The widest format must accept the input. */
  breachesIn(input: string, assumptions = this.description.assumptions): Map<Assumption, string> {
    const observed = new Observations(this.shapes, [input]);
    const breaches = assumptions.map((one) => [one, one.findBreach(observed)] as const);
    return new Map(breaches.flatMap(([one, breach]) => (breach ? [[one, breach]] : [])));
  }

  /** Lists each way in which the input differs from the samples. The likeliest to be illegal comes first. */
  differencesOf(input: string): string[] {
    const error = validateInput(this.widest, input);
    if (error) return [`it does not fit the guess: ${error}`];
    const breaches = [...this.breachesIn(input)].sort(([a], [b]) => b.strength - a.strength);
    return [...new Set(breaches.map(([, breach]) => breach))];
  }
}

/** The result accepts all the samples. It is undefined if no format of the kinds that we try does. */
export function guessFormat(samples: string[], hasHugeConstants = false): Guess | undefined {
  if (samples.length === 0) return undefined;
  for (const found of new ShapeSearch().run(samples.map(startOf)).slice(0, MAX_SHAPES_TRIED)) {
    const shapes = refineShapes(found, new Observations(found, samples));
    try {
      return new Guess(shapes, describeShapes(shapes, new Observations(shapes, samples), hasHugeConstants), samples);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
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

function parseGuess(text: string): Format {
  return parseFormat(text || '""', "the guessed format") as Format;
}

/** A format must also be able to generate inputs, which its guarantees together can make too hard. */
function usableFormat(text: string, samples: string[]): Format {
  const format = parseGuess(text);
  const error = samples.map((sample) => validateInput(format, sample)).find(Boolean);
  if (error) throw new FormatError(format.file, 1, error);
  createGenerator(format)({ seeds: [0], size: 4 });
  return format;
}
