// Explains a TLE or an MLE. It runs the solution on smaller versions of the input, to see how the time or the memory grows.
import type { Quantity } from "../format/shrink/scale.ts";
import type { CaseResult } from "../judge/result.ts";
import type { Solution } from "../judge/solution.ts";
import type { RunResult } from "../run/request.ts";
import { type Curve, fitCurve, type Point } from "./fit.ts";
import type { Session } from "./session.ts";
import { smallerVersionsOf } from "./smaller-versions.ts";
import type { Failure } from "./tester.ts";

/** A cost is in ms for the time, and in MiB for the memory. It is infinite if the run was stopped. */
export interface Measurement extends Point {
  run?: RunResult;
}

export interface Growth {
  resource: Resource["name"];
  /** The counts of the failing input. All sizes below are values of the first one. */
  quantities: Quantity[];
  measurements: Measurement[];
  curve?: Curve;
  /** The cost that the curve gives for the failing input, with the start-up. */
  fullCost?: number;
}

/** What is measured, in the unit of its costs. */
interface Resource {
  name: "time" | "memory";
  limit: number;
  /** A run that would cost more than this is stopped. */
  maxCost: number;
  maxRunMs: number;
  /** A smaller cost is mostly noise. */
  minSignal: number;
  /** Returns undefined if the run failed in another way, or could not be measured. */
  costOf(result: CaseResult): number | undefined;
}

const MAX_SECONDS = 9;
const MAX_TIMED_RUN_MS = 1200;
const WANTED_MEASUREMENTS = 4;
/** An input of up to this size is easy to read, so its MLE is shrunk. */
const TINY_INPUT_BYTES = 1000;

/** Returns undefined if the cost jumps from nothing to the limit. That is a bug such as an endless loop, which is shrunk. */
export async function measureGrowth(session: Session, failure: Failure): Promise<Growth | undefined> {
  const { tester } = session;
  const resource = resourceOf(tester.solution, failure);
  const versions = resource && (await smallerVersionsOf(session, failure));
  if (!resource || !versions) return undefined;
  const { quantities, sizes } = versions;
  const fullSize = quantities[0].value;
  const measureAt = async (size: number): Promise<Measurement | undefined> => {
    const input = await versions.inputOf(size);
    const result = input && (await tester.measure(input, resource.maxRunMs));
    const cost = result && resource.costOf(result);
    return cost === undefined ? undefined : { size, cost, run: result?.run };
  };

  const { measurements: firstMeasurements, startUp } = await sampleCosts(resource, sizes, fullSize, measureAt);
  if (firstMeasurements.length === 0) return undefined;
  const curveOf = (points: Point[]): Curve | undefined =>
    fitCurve(points.map(({ size, cost }) => ({ size, cost: cost - startUp })));
  const mayBeNoise = resource.name === "time" && !curveOf(firstMeasurements);
  const measurements = mayBeNoise ? await measuredAgain(firstMeasurements, measureAt) : firstMeasurements;
  const growth = { resource: resource.name, quantities, measurements };
  const curve = curveOf(measurements);
  const fullCost = startUp + (curve?.costAt(fullSize) ?? 0);
  // A curve that stays far below the limit does not explain the failure.
  if (curve && 2 * fullCost > resource.limit) return { ...growth, curve, fullCost };
  return 8 * measurements[measurements.length - 1].cost < resource.limit ? undefined : growth;
}

function resourceOf(
  { problem, runLimits, limits, idleKiB = 0 }: Solution,
  { input, result }: Failure,
): Resource | undefined {
  if (problem.interactor) return undefined;
  if (result.run.exceeded === "cpu") {
    const costOf = ({ verdict, run }: CaseResult): number | undefined => {
      if (verdict === "TLE") return Infinity;
      return verdict === "AC" ? run.cpuMs || run.wallMs : undefined;
    };
    const maxCost = MAX_TIMED_RUN_MS;
    return { name: "time", limit: runLimits.cpuMs, maxCost, maxRunMs: maxCost, minSignal: 15, costOf };
  }
  if (result.verdict !== "MLE" || input.length <= TINY_INPUT_BYTES) return undefined;
  const costOf = ({ verdict, run }: CaseResult): number | undefined => {
    if (verdict === "MLE" || verdict === "TLE") return Infinity;
    return verdict === "AC" && run.memoryKiB ? Math.max(0, run.memoryKiB - idleKiB) / 1024 : undefined;
  };
  const limit = limits.memoryMiB;
  return { name: "memory", limit, maxCost: limit, maxRunMs: runLimits.cpuMs, minSignal: 1, costOf };
}

/** Doubles the size until the cost is high. Then it fills the largest gaps, until there are enough useful measurements. */
async function sampleCosts(
  { maxCost, minSignal }: Resource,
  sizes: number[],
  fullSize: number,
  measureAt: (size: number) => Promise<Measurement | undefined>,
): Promise<{ measurements: Measurement[]; startUp: number }> {
  const deadline = performance.now() + 1000 * MAX_SECONDS;
  const all: Measurement[] = [{ size: fullSize, cost: Infinity }];
  const measure = async (size: number): Promise<number | undefined> => {
    const measurement = await measureAt(size);
    if (measurement) all.push(measurement);
    all.sort((a, b) => a.size - b.size);
    return measurement?.cost;
  };
  const startUp = (): number => Math.min(...all.map(({ cost }) => cost));
  const isUseful = ({ cost }: Measurement): boolean => cost < Infinity && cost > 1.5 * startUp() + minSignal;
  // A run that was stopped counts as twice its limit.
  const growthAcross = ([lower, upper]: Measurement[]): number => Math.min(upper.cost, 2 * maxCost) / lower.cost;

  for (const size of sizes) {
    if (performance.now() > deadline) break;
    const cost = await measure(size);
    if (cost !== undefined && cost > maxCost / 3) break;
  }
  const tried = new Set(sizes);
  const needsMore = (): boolean => all.filter(isUseful).length < WANTED_MEASUREMENTS;
  while (needsMore() && performance.now() < deadline && tried.size < sizes.length + 8) {
    const stopped = all.findIndex(({ cost }) => cost === Infinity);
    const gaps = all.slice(0, stopped).map((lower, index) => [lower, all[index + 1]]);
    const middles = gaps
      .filter(([, upper], index) => isUseful(upper) || index === stopped - 1)
      .sort((one, other) => growthAcross(other) - growthAcross(one))
      .map(([lower, upper]) => Math.round(Math.sqrt(lower.size * upper.size)));
    const next = middles.find((size) => !tried.has(size) && size < fullSize);
    if (next === undefined) break;
    tried.add(next);
    await measure(next);
  }
  return { measurements: all.filter(isUseful).slice(-WANTED_MEASUREMENTS), startUp: startUp() };
}

/** Keeps the faster of two runs at each size, because other programs can only add to the time. */
async function measuredAgain(
  measurements: Measurement[],
  measureAt: (size: number) => Promise<Measurement | undefined>,
): Promise<Measurement[]> {
  const faster: Measurement[] = [];
  for (const first of measurements) {
    const second = await measureAt(first.size);
    faster.push(second && second.cost < first.cost ? second : first);
  }
  return faster;
}

/** PyPy is seldom more than this many times as fast as CPython. */
const MAX_GAIN_OF_PYPY = 10;

/** A solution that is far too slow needs a better algorithm, and not a faster interpreter. */
export function withoutFutileHints(failure: Failure, { resource, fullCost = 0 }: Growth, limitMs: number): Failure {
  if (resource !== "time" || fullCost <= MAX_GAIN_OF_PYPY * limitMs) return failure;
  return { ...failure, result: { ...failure.result, hints: failure.result.hints.filter((hint) => hint !== "pypy") } };
}
