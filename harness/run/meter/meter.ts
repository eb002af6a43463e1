// What the native meter and the fallback meter have in common.
import { sizeOf } from "../../system/files.ts";
import type { LimitName, RunLimits, Running, RunRequest, RunResult } from "../request.ts";

export type Measurement = Omit<RunResult, "exceeded" | "stderr">;
export type MeteredRun = Running & { ended: Promise<Measurement> };

/** A meter starts a program, stops it when it exceeds a limit, and measures what it used. */
export interface Meter {
  /** Tells the user what this meter cannot measure. */
  caveat?: string;
  start(request: RunRequest): MeteredRun;
}

/** A CPU time this near to the limit is borderline. A meter lets a program run that much longer, so that we can see it. */
export const BORDERLINE_MARGIN = 0.1;

/** The limits at which a meter stops the program. */
export function stopLimits(limits: RunLimits): RunLimits {
  return { ...limits, cpuMs: limits.cpuMs * (1 + BORDERLINE_MARGIN) };
}

export function exceededLimit(
  { limits, stdout, outputFile }: RunRequest,
  { cpuMs = 0, memoryKiB = 0, wallMs, queuedMs = 0 }: Omit<Measurement, "wasStopped">,
): LimitName | undefined {
  if (memoryKiB > limits.memoryKiB) return "memory";
  // Windows treats a look at a named pipe as a connection to it, so nothing is looked at without a limit.
  const outputs = Number.isFinite(limits.outputBytes) ? [stdout, outputFile] : [];
  if (outputs.some((file) => file && sizeOf(file) > limits.outputBytes)) return "output";
  if (cpuMs > limits.cpuMs) return "cpu";
  // The figures are rounded, and a run that was stopped exactly at this limit must count as over it.
  return Math.ceil(wallMs - queuedMs) > limits.wallMs ? "wall" : undefined;
}
