// Explains a TLE. It runs the solution on smaller versions of the input, to see how the time grows with the size.
import type { Block } from "../format/format.ts";
import { legalText, readInput } from "../format/read.ts";
import { type Quantity, scalerOf } from "../format/shrink/scale.ts";
import { computeOn } from "../system/compute.ts";
import { decodeText } from "../system/text.ts";
import { type Curve, fitCurve, type Timing } from "./fit.ts";
import type { Session } from "./session.ts";
import type { Failure } from "./tester.ts";

export interface Growth {
  /** The counts of the failing input. All sizes below are values of the first one. */
  quantities: Quantity[];
  timings: Timing[];
  curve?: Curve;
}

const MAX_SECONDS = 9;
/** One measurement is stopped after this time. */
const MAX_RUN_MS = 1200;
/** A shorter time is mostly noise. */
const MIN_SIGNAL_MS = 15;
const WANTED_TIMINGS = 4;

/** Returns undefined if the time jumps from nothing to the limit. That is an endless loop, which is better shrunk. */
export async function measureGrowth(session: Session, failure: Failure): Promise<Growth | undefined> {
  const { context, tester, validator, formats } = session;
  const format = await formats.formatFor(failure.input);
  if (!format || failure.result.run.exceeded !== "cpu" || tester.solution.problem.interactor) return undefined;
  const onInput = <Result>(work: () => Result): Promise<Result> => computeOn(context, failure.input, work);
  const input = await onInput(() => readInput(format, decodeText(failure.input)).input);
  if (!input) return undefined;
  const scaler = await onInput(() => scalerOf(input));
  const fullSize = scaler.quantities[0]?.value;
  if (!fullSize) return undefined;

  // Scaling takes time, so each size is made from the next larger one.
  const scaled = new Map<number, Block>([[fullSize, input]]);
  const inputOf = (size: number): Block | undefined => {
    const larger = Math.min(...[...scaled.keys()].filter((one) => one >= size));
    const block = larger === size ? scaled.get(size) : scaler.scale(scaled.get(larger) as Block, size / larger);
    if (block) scaled.set(size, block);
    return block;
  };
  const timeOf = async (size: number): Promise<number | undefined> => {
    const text = await onInput(() => legalText(format, inputOf(size)));
    if (!text || (await validator.validateWithHelper(Buffer.from(text)))) return undefined;
    return tester.measure(Buffer.from(text), MAX_RUN_MS);
  };

  const sizes: number[] = [];
  for (let size = Math.round(fullSize / 2); size > 1; size = Math.round(size / (size > 1e7 ? 8 : 2)))
    sizes.unshift(size);
  await onInput(() => sizes.toReversed().map(inputOf));
  const { timings, startUpMs } = await sampleTimes(sizes, fullSize, timeOf);
  if (timings.length === 0) return undefined;
  const curve = fitCurve(timings.map(({ size, ms }) => ({ size, ms: ms - startUpMs })));
  // A curve that stays far below the limit does not explain the failure.
  const explainsFailure = curve && 2 * (startUpMs + curve.msAt(fullSize)) > tester.solution.runLimits.cpuMs;
  if (!explainsFailure && 8 * timings[timings.length - 1].ms < tester.solution.runLimits.cpuMs) return undefined;
  return { quantities: scaler.quantities, timings, curve: explainsFailure ? curve : undefined };
}

/** Doubles the size until the program is slow. Then it fills the largest gaps, until there are enough useful times. */
async function sampleTimes(
  sizes: number[],
  fullSize: number,
  timeOf: (size: number) => Promise<number | undefined>,
): Promise<{ timings: Timing[]; startUpMs: number }> {
  const deadline = performance.now() + 1000 * MAX_SECONDS;
  const all: Timing[] = [{ size: fullSize, ms: Infinity }];
  const measure = async (size: number): Promise<number | undefined> => {
    const ms = await timeOf(size);
    if (ms !== undefined) all.push({ size, ms });
    all.sort((a, b) => a.size - b.size);
    return ms;
  };
  const startUpMs = (): number => Math.min(...all.map(({ ms }) => ms));
  const isUseful = ({ ms }: Timing): boolean => ms < Infinity && ms > 1.5 * startUpMs() + MIN_SIGNAL_MS;

  for (const size of sizes) {
    if (performance.now() > deadline) break;
    const ms = await measure(size);
    if (ms !== undefined && ms > MAX_RUN_MS / 3) break;
  }
  const tried = new Set(sizes);
  while (
    all.filter(isUseful).length < WANTED_TIMINGS &&
    performance.now() < deadline &&
    tried.size < sizes.length + 8
  ) {
    const slow = all.findIndex(({ ms }) => ms === Infinity);
    const gaps = all.slice(0, slow).map((lower, index) => [lower, all[index + 1]]);
    const middles = gaps
      .filter(([, upper], index) => isUseful(upper) || index === slow - 1)
      .sort((one, other) => growthAcross(other) - growthAcross(one))
      .map(([lower, upper]) => Math.round(Math.sqrt(lower.size * upper.size)));
    const next = middles.find((size) => !tried.has(size) && size < fullSize);
    if (next === undefined) break;
    tried.add(next);
    await measure(next);
  }
  return { timings: all.filter(isUseful).slice(-WANTED_TIMINGS), startUpMs: startUpMs() };
}

/** How many times longer the run at the upper end of a gap took. A run that was stopped counts as twice its limit. */
function growthAcross([lower, upper]: Timing[]): number {
  return Math.min(upper.ms, 2 * MAX_RUN_MS) / lower.ms;
}

/** PyPy is seldom more than this many times as fast as CPython. */
const MAX_GAIN_OF_PYPY = 10;

/** A solution that is far too slow needs a better algorithm, and not a faster interpreter. */
export function withoutFutileHints(failure: Failure, { curve, quantities }: Growth, limitMs: number): Failure {
  if (!curve || curve.msAt(quantities[0].value) <= MAX_GAIN_OF_PYPY * limitMs) return failure;
  return { ...failure, result: { ...failure.result, hints: failure.result.hints.filter((hint) => hint !== "pypy") } };
}
