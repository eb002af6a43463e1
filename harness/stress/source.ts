// Where the inputs of a search come from.
import { readFileSync } from "node:fs";
import { devNull } from "node:os";
import type { ShrinkOracle } from "../format/shrink/shrink.ts";
import { buildHelper, exportsName, type Helper } from "../judge/helpers.ts";
import { type Legality, noFormat } from "../judge/legality.ts";
import type { Problem } from "../problem/problem.ts";
import { findProgram } from "../problem/programs.ts";
import { isUntouchedTemplate } from "../problem/templates.ts";
import { requireSuccess, runHelper } from "../run/program.ts";
import { withScratch } from "../system/cleanup.ts";
import { formatShrinker, formatSource } from "./from-format.ts";

/** Offers the tester ever smaller forms of a failing input. */
export type Shrinker = (tester: ShrinkOracle) => Promise<void>;

export interface Draw {
  input: Buffer;
  /** Gives the way to shrink it, or why there is none. */
  shrinker(): Promise<Shrinker | string>;
  /** Set if the input may be too much for the brute force. It is told if so, and the input is passed over. */
  outgrew?(error: Error): void;
}

export interface Source {
  /** The same seed and index give the same input, as long as the brute force keeps up. */
  draw(index: number): Promise<Draw>;
  /** What to ask if the inputs are mostly the same. */
  whyAlike: string;
  /** Inputs of full size, to be tried last and with no answers. */
  fullSize?(): AsyncIterable<Draw>;
}

/** The problem's generator if it has `small` or takes a seed, and else its format. */
export async function sourceFor(problem: Problem, legality: Legality, seed: number): Promise<Source> {
  const { format } = legality;
  const file = findProgram(problem.folder, "generate");
  const generator = file && !(format && isUntouchedTemplate(file)) ? await buildHelper(problem, "generate") : undefined;
  if (generator && exportsName(generator, "small"))
    return (await import("./arbitrary.ts")).arbitrarySource(generator, legality, seed);
  const hasCases = generator !== undefined && exportsName(generator, "cases");
  if (generator && !hasCases) return seededSource(generator, legality, seed);
  if (!format) throw noFormat(problem, "for random inputs");
  const source = formatSource(format, legality, seed);
  return hasCases ? { ...source, fullSize: undefined } : source;
}

/** The generator is a program that prints an input for the seed that it is given. */
function seededSource(generator: Helper, legality: Legality, firstSeed: number): Source {
  return {
    whyAlike: `does ${generator.title} use the seed in its argument?`,
    draw: (index) =>
      withScratch(async (scratch) => {
        const seed = String((firstSeed + index) % 2 ** 31);
        const result = await runHelper(generator, [seed], { inputFile: devNull, scratch });
        requireSuccess(result, `${generator.title}, with the seed ${seed},`);
        const input = readFileSync(result.outputFile);
        return { input, shrinker: () => formatShrinker(legality, input) };
      }),
  };
}
