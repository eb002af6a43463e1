import { randomInt } from "node:crypto";
import { FULL_SIZE } from "../format/generate/options.ts";
import { legalityOf, noFormat, noticeRefusedSample } from "../judge/legality.ts";
import { note, write } from "../report/terminal.ts";
import { legalInputs } from "../stress/from-format.ts";
import { openProblem } from "./open.ts";

/** Enough to show the shape of an input, and few enough to read. */
const SMALL_ROOM = 8;

export async function generate(name: string, options: { seed?: number; max?: boolean }): Promise<void> {
  const problem = await openProblem(name);
  const legality = await legalityOf(problem);
  if (!legality.format) throw noFormat(problem, "to generate inputs");
  await noticeRefusedSample(problem, legality);
  const { seed = randomInt(1_000_000), max } = options;
  write(await legalInputs(legality.format, legality)({ seeds: [seed], size: max ? FULL_SIZE : SMALL_ROOM }));
  if (options.seed === undefined) note(`seed ${seed}`);
}
