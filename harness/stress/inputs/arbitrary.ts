// Inputs from a generator that exports a fast-check arbitrary. judge/helpers/host/arbitrary.ts does the work.
import { validateInput } from "../../format/read.ts";
import type { Helper } from "../../judge/helpers/helper.ts";
import type { InputValidator } from "../../judge/helpers/input-validator.ts";
import { ModuleProcess } from "../../judge/helpers/module-process.ts";
import type { Context } from "../../system/context.ts";
import type { InputSource, Shrinker } from "./source.ts";

export function arbitrarySource(
  context: Context,
  generator: Helper,
  validator: InputValidator,
  seed: number,
): InputSource {
  const module = new ModuleProcess(context, generator);
  // Shrinking can be stopped halfway, which leaves a process in the middle of a call. So it gets a process of its own.
  const shrinkerOf =
    (index: number): Shrinker =>
    (stillFails) =>
      module.inNewProcess(async (call) => {
        let candidate = await call("shrink", { seed, index });
        while (candidate !== undefined) {
          const isLegal = !(validator.format && validateInput(validator.format, candidate));
          candidate = await call("shrink", await stillFails(isLegal ? candidate : undefined));
        }
      });

  return {
    adviceOnRepeats: `the \`small\` of ${generator.title} has few values`,
    async generate(index) {
      const input = Buffer.from(await module.call("sample", { seed, index }, { mayBeWarm: true }));
      const isMadeAgain = async (): Promise<boolean> =>
        (await module.call("sample", { seed, index })) === String(input);
      return { input, shrinker: shrinkerOf(index), isMadeAgain };
    },
  };
}
