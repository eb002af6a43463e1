import { readFileSync } from "node:fs";
import { buildHelper, errorOfRun, type Helper, hasExport } from "../../judge/helpers/helper.ts";
import type { InputValidator } from "../../judge/helpers/input-validator.ts";
import type { Problem } from "../../problem/problem.ts";
import { isUntouchedTemplate } from "../../problem/programs/templates.ts";
import { hasSucceeded } from "../../run/exit-status.ts";
import { helperRequest, runProgram } from "../../run/program.ts";
import type { Context } from "../../system/context.ts";
import { arbitrarySource } from "./arbitrary.ts";
import { formatShrinker, formatSource } from "./format.ts";
import type { InputSource } from "./source.ts";

/** A generator that exports `small`, or that is a plain program, wins over the format. */
export async function chooseInputSource(
  context: Context,
  problem: Problem,
  validator: InputValidator,
  seed: number,
): Promise<InputSource> {
  const file = problem.findProgram("generate");
  const hasGenerator = file && !(validator.format && isUntouchedTemplate(context, file));
  const generator = hasGenerator ? await buildHelper(context, problem, "generate") : undefined;
  if (generator && hasExport(generator, "small")) return arbitrarySource(context, generator, validator, seed);
  if (generator && !hasExport(generator, "cases")) return programSource(context, generator, validator, seed);
  const source = formatSource(context, validator, seed);
  return generator ? { ...source, fullSizeInputs: undefined } : source;
}

/** The generator is a program that prints an input for the seed in its argument. */
function programSource(context: Context, generator: Helper, validator: InputValidator, firstSeed: number): InputSource {
  return {
    adviceOnRepeats: `does ${generator.title} use the seed in its argument?`,
    generate: (index) =>
      context.cleanup.withTempFolder(async (folder) => {
        const seed = String((firstSeed + index) % 2 ** 31);
        const request = helperRequest(generator, [seed], folder);
        const run = await runProgram(context, generator, request);
        if (!hasSucceeded(run)) throw errorOfRun(context, generator, run, `with the seed ${seed}`);
        const input = readFileSync(request.stdout);
        return { input, shrinker: () => formatShrinker(validator, input) };
      }),
  };
}
