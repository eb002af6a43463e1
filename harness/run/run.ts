import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { withCleanup } from "../system/cleanup.ts";
import { MachineError } from "../system/errors.ts";
import { statsOf } from "../system/files.ts";
import { ErrorLog } from "./error-log.ts";
import type { Launch, Reading } from "./launch.ts";
import { bestMeter } from "./meter.ts";
import { SAMPLE_EVERY_MS, type Sample, sample } from "./processes.ts";

export interface Request extends Omit<Launch, "streams"> {
  inputFile: string;
  /** Where this run's own files go: a folder, and a start for their names that no other run there has. */
  scratch: string;
  name: string;
  /** A file that it is to write its output to, which the limit is on too. */
  writes?: string;
  /** How much of each end of its standard error is kept. */
  errorBytes?: number;
  partner?: Partner;
}

/** What a run in a dialogue learns from the other side, and tells it. */
export interface Partner {
  /** In the place of a file for standard output. */
  pipe: string;
  bytesSent(): number;
  /** Wall time that was not the program's own doing. */
  excusedMs(): number;
  isOver(): boolean;
  onSample(sample: Sample): void;
}

export type Limit = "cpu" | "memory" | "output" | "wall";

export interface Result extends Reading {
  /** The first limit that it broke. */
  broke?: Limit;
  /** The most stack that it was seen to use. */
  stackKiB?: number;
  outputFile: string;
  errors: string;
}

/** Larger than a disk's block, so that writing it needs a new one. */
const PROBE = Buffer.alloc(8192);

/** Runs a program to its end or to its first broken limit. Nothing that it started outlives it. */
export async function run(request: Request): Promise<Result> {
  const { inputFile, budget, scratch, name, writes, partner } = request;
  const meter = await bestMeter();
  const outputFile = partner?.pipe ?? join(scratch, `${name}.out`);
  const log = new ErrorLog(join(scratch, `${name}.err`), request.errorBytes);
  const outputBytes = (): number =>
    partner?.bytesSent() ?? Math.max(statsOf(outputFile)?.size ?? 0, (writes && statsOf(writes)?.size) || 0);
  const exceeded = ({ cpuMs = 0, memoryKiB = 0, wallMs }: Omit<Reading, "wasStopped">): Limit | undefined => {
    if (memoryKiB > budget.memoryKiB) return "memory";
    if (outputBytes() > budget.outputBytes) return "output";
    if (cpuMs > budget.cpuMs) return "cpu";
    return wallMs > budget.wallMs + (partner?.excusedMs() ?? 0) ? "wall" : undefined;
  };

  const startedAt = performance.now();
  const { parent, stop, ended } = meter.start({ ...request, streams: [inputFile, outputFile, log.file] });
  const seen: Omit<Sample, "pids"> = {};
  let stoppedFor: Limit | undefined;
  const watch = setInterval(() => {
    if (parent === undefined) return;
    const now = sample(parent, budget.memoryKiB);
    for (const figure of ["cpuMs", "memoryKiB", "stackKiB"] as const) seen[figure] = larger(seen[figure], now[figure]);
    partner?.onSample(now);
    stoppedFor ??= exceeded({ ...seen, wallMs: performance.now() - startedAt });
    if (stoppedFor || partner?.isOver()) stop();
    log.trim();
  }, SAMPLE_EVERY_MS);

  const metered = await withCleanup(stop, () => ended).finally(() => clearInterval(watch));
  const reading = {
    ...metered,
    cpuMs: metered.cpuMs ?? seen.cpuMs,
    memoryKiB: larger(seen.memoryKiB, metered.memoryKiB),
  };
  // A program may have ended in time, however late our look at it came.
  const broke = (metered.wasStopped && stoppedFor) || exceeded(reading);
  const errors = log.read();
  // A program takes a full disk in silence, and leaves a part of its output. This write throws.
  if (broke !== "output") appendFileSync(log.file, PROBE);
  if (broke !== "output" && reading.signal === "SIGXFSZ")
    throw new MachineError("this shell limits the size of files: see ulimit -f");
  return { ...reading, broke, stackKiB: seen.stackKiB, outputFile, errors };
}

function larger(one?: number, other?: number): number | undefined {
  return one === undefined || other === undefined ? (one ?? other) : Math.max(one, other);
}
