import { randomInt } from "node:crypto";
import { FULL_SIZE } from "../format/generate/options.ts";
import { InputValidator } from "../judge/helpers/input-validator.ts";
import { legalInputGenerator } from "../stress/inputs/legal.ts";
import type { Context } from "../system/context.ts";
import type { CommandResult } from "./command.ts";
import { openProblem } from "./open.ts";

/** An input of this size shows the shape of the format, and is still short enough to read. */
const SMALL_SIZE = 8;
const MAX_SECONDS = 600;

export async function run(
  base: Context,
  [name]: string[],
  options: { seed?: number; max?: boolean },
): Promise<CommandResult> {
  const { context, problem } = await openProblem(base, name);
  const validator = await InputValidator.load(context, problem);
  const format = validator.requireFormat("to generate inputs");
  await validator.warnOfRejectedSample();
  const { seed = randomInt(1_000_000), max } = options;
  const generate = legalInputGenerator(context, format, (input) => validator.validateWithHelper(input), MAX_SECONDS);
  const output = await generate({ seeds: [seed], size: max ? FULL_SIZE : SMALL_SIZE });
  return { output, messages: options.seed === undefined ? [`seed ${seed}`] : [] };
}
