// Makes smaller versions of a failing input that keep its pattern, so that we can measure how a program's cost grows.
import type { Block, Format } from "../format/format.ts";
import type { FullSizeOrigin } from "../format/generate/full-size/plan.ts";
import { analyse } from "../format/generate/generate.ts";
import { magnitudesOf } from "../format/magnitudes.ts";
import { legalText, readInput } from "../format/read.ts";
import { largeQuantities, type Quantity, scalerOf } from "../format/shrink/scale.ts";
import { computeOn } from "../system/compute.ts";
import { ignoreHelperFailure } from "../system/errors.ts";
import { decodeText } from "../system/text.ts";
import { generateLike } from "./inputs/full-size.ts";
import type { Session } from "./session.ts";
import type { Failure } from "./tester.ts";

export interface SmallerVersions {
  /** The counts that get smaller together. A size is a value of the first one. */
  quantities: Quantity[];
  /** The sizes below the full one that are quick to make, in rising order. Each is about twice the one before. */
  sizes: number[];
  /** Returns undefined if there is no legal version of this size. */
  inputOf(size: number): Promise<Buffer | undefined>;
}

export async function smallerVersionsOf(session: Session, failure: Failure): Promise<SmallerVersions | undefined> {
  const format = await session.formats.formatFor(failure.input);
  if (!format) return undefined;
  const { input } = await computeOn(session.context, failure.input, () => readInput(format, decodeText(failure.input)));
  if (!input) return undefined;
  const generated = failure.fullSize && generatedVersions(session, format, input, failure.fullSize);
  return generated ?? cutVersions(session, format, input, failure.input);
}

/** Cutting would spoil some kinds: a range loses its far end, for example. So these are generated with lower counts. */
function generatedVersions(
  session: Session,
  format: Format,
  input: Block,
  origin: FullSizeOrigin,
): SmallerVersions | undefined {
  const { roles } = analyse(format);
  const counts = magnitudesOf(input, (item) => roles.countName(item));
  // The n of `l:1..n` is no size, but the work of a query may grow with it.
  const bounds = new Set(roles.itemsWith("count").flatMap(({ name, isSize }) => (isSize ? [] : name)));
  const all = [...counts].map(([name, value]) => ({ name, value: Number(value) }));
  const sizes = largeQuantities(all.filter(({ name }) => !bounds.has(name)));
  if (sizes.length === 0) return undefined;
  const fullSize = sizes[0].value;
  const quantities = [...sizes, ...all.filter(({ name, value }) => bounds.has(name) && 10 * value >= fullSize)];

  const inputOf = (size: number): Promise<Buffer | undefined> => {
    const limits = new Map(counts);
    for (const { name, value } of quantities) limits.set(name, BigInt(Math.ceil((value * size) / fullSize)));
    return generateLike(session, origin, { limits, cases: Infinity }).catch(ignoreHelperFailure);
  };
  return { quantities, sizes: sizesBelow(fullSize), inputOf };
}

async function cutVersions(
  { context, validator }: Session,
  format: Format,
  input: Block,
  text: Buffer,
): Promise<SmallerVersions | undefined> {
  const { quantities, scale } = await computeOn(context, text, () => scalerOf(input));
  const fullSize = quantities[0]?.value;
  if (!fullSize) return undefined;

  // Scaling takes time, so each size is made from the next larger one.
  const scaled = new Map<number, Block>([[fullSize, input]]);
  const blockOf = (size: number): Block | undefined => {
    const larger = Math.min(...[...scaled.keys()].filter((one) => one >= size));
    const block = larger === size ? scaled.get(size) : scale(scaled.get(larger) as Block, size / larger);
    if (block) scaled.set(size, block);
    return block;
  };
  const sizes = sizesBelow(fullSize);
  await computeOn(context, text, () => sizes.toReversed().map(blockOf));

  const inputOf = async (size: number): Promise<Buffer | undefined> => {
    const legal = await computeOn(context, text, () => legalText(format, blockOf(size)));
    const version = legal ? Buffer.from(legal) : undefined;
    return version && !(await validator.validateWithHelper(version)) ? version : undefined;
  };
  return { quantities, sizes, inputOf };
}

function sizesBelow(fullSize: number): number[] {
  const sizes: number[] = [];
  for (let size = Math.round(fullSize / 2); size > 1; size = Math.round(size / (size > 1e7 ? 8 : 2)))
    sizes.unshift(size);
  return sizes;
}
