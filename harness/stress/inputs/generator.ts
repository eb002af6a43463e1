// Inputs from the problem's own generator.
import { readFileSync } from "node:fs";
import { buildHelper, errorOfRun, type Helper, hasExport } from "../../judge/helpers/helper.ts";
import type { InputValidator } from "../../judge/helpers/input-validator.ts";
import type { Problem } from "../../problem/problem.ts";
import { isUntouchedTemplate } from "../../problem/programs/templates.ts";
import { hasFailed } from "../../run/exit-status.ts";
import { helperRequest, runHelper } from "../../run/program.ts";
import type { Context } from "../../system/context.ts";
import { arbitrarySource } from "./arbitrary.ts";
import type { InputSource } from "./source.ts";

/** Returns undefined unless the generator exports `small`, or is a plain program. */
export async function generatorSource(
  context: Context,
  problem: Problem,
  validator: InputValidator,
  seed: number,
): Promise<InputSource | undefined> {
  const file = problem.findProgram("generate");
  if (!file || (validator.format && isUntouchedTemplate(context, file))) return undefined;
  const generator = await buildHelper(context, problem, "generate");
  if (hasExport(generator, "small")) return arbitrarySource(context, generator, validator, seed);
  return hasExport(generator, "cases") ? undefined : programSource(context, generator, seed);
}

/** The generator is a program that prints an input for the seed in its argument. */
function programSource(context: Context, generator: Helper, firstSeed: number): InputSource {
  const inputAt = (index: number, mayBeWarm = false): Promise<Buffer> =>
    context.cleanup.withTempFolder(async (folder) => {
      const seed = String((firstSeed + index) % 2 ** 31);
      const request = { ...helperRequest(generator, [seed], folder), mayBeWarm };
      const run = await runHelper(context, generator, request);
      if (hasFailed(run)) throw errorOfRun(context, generator, run, `with the seed ${seed}`);
      return readFileSync(request.stdout);
    });

  // A generator that takes its seed from the clock repeats an input for a second, but it does so for every argument.
  const dependsOnSeed = async (index: number, input: Buffer): Promise<boolean> => {
    const inputs = [await inputAt(index), await inputAt(index + 1), await inputAt(index)];
    const [before, withOtherSeed, after] = inputs.map((one) => one.equals(input));
    return before && after && !withOtherSeed;
  };

  return {
    adviceOnRepeats: `does ${generator.title} use the seed in its argument, and print to standard output?`,
    async generate(index) {
      const input = await inputAt(index, true);
      return { input, isMadeAgain: () => dependsOnSeed(index, input) };
    },
  };
}
