// What the native meter and the fallback meter have in common.
import { statsOf } from "../../system/files.ts";
import type { LimitName, Running, RunRequest, RunResult } from "../request.ts";

export type Measurement = Omit<RunResult, "exceeded" | "stderr">;

/** A meter starts a program, stops it when it exceeds a limit, and measures what it used. */
export interface Meter {
  /** Tells the user what this meter cannot measure. */
  caveat?: string;
  start(request: RunRequest): Running & { ended: Promise<Measurement> };
}

export function exceededLimit(
  { limits, stdout, outputFile }: RunRequest,
  { cpuMs = 0, memoryKiB = 0, wallMs }: Omit<Measurement, "wasStopped">,
): LimitName | undefined {
  if (memoryKiB > limits.memoryKiB) return "memory";
  // Windows treats a look at a named pipe as a connection to it, so nothing is looked at without a limit.
  const outputs = Number.isFinite(limits.outputBytes) ? [stdout, outputFile] : [];
  if (outputs.some((file) => file && Number(statsOf(file)?.size) > limits.outputBytes)) return "output";
  if (cpuMs > limits.cpuMs) return "cpu";
  return wallMs > limits.wallMs ? "wall" : undefined;
}

/** These variables would change what a program prints, or make it do work that it does on no judge. */
const REMOVED = ["NODE_OPTIONS", "NODE_EXTRA_CA_CERTS", "FORCE_COLOR", "ASAN_OPTIONS", "UBSAN_OPTIONS"];

export function programEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !REMOVED.includes(name)));
}
