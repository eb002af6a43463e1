import { appendFileSync } from "node:fs";
import type { Context } from "../system/context.ts";
import { MachineError, UsageError } from "../system/errors.ts";
import { ErrorLog } from "./error-log.ts";
import { exceededLimit, type Meter } from "./meter/meter.ts";
import { buildNativeMeter } from "./meter/native.ts";
import type { RunRequest, RunResult } from "./request.ts";

const DISK_BLOCK_BYTES = 4096;
const TRIM_INTERVAL_MS = 20;

/** Returns the native meter if a C compiler can build it, and otherwise the fallback meter. */
export function meterOf(context: Context): Promise<Meter> {
  return context.once("meter", () =>
    buildNativeMeter(context).catch(async (error) => {
      if (!(error instanceof UsageError) || error instanceof MachineError) throw error;
      return (await import("./meter/fallback.ts")).fallbackMeter;
    }),
  );
}

/** Tells the user what the meter cannot measure, and returns that text for a JSON report. */
export async function warnOfMeter(context: Context): Promise<string | undefined> {
  const { caveat } = await meterOf(context);
  if (caveat) context.warn(caveat);
  return caveat;
}

/** Runs a program until it ends or exceeds a limit. No process that it started is alive afterwards. */
export async function run(context: Context, request: RunRequest, otherMeter?: Meter): Promise<RunResult> {
  const { cleanup } = context;
  const meter = otherMeter ?? (await meterOf(context));
  cleanup.throwIfInterrupted();
  const running = meter.start(request);
  const log = new ErrorLog(request.stderr, request.stderrBytes);
  const timer = setInterval(() => log.trim(), TRIM_INTERVAL_MS);
  const stop = cleanup.deferStop(running.stop);
  request.onStart?.(running);
  const measurement = await running.ended.finally(stop).finally(() => clearInterval(timer));
  cleanup.throwIfInterrupted();

  const result = { ...measurement, exceeded: exceededLimit(request, measurement), stderr: log.read() };
  if (result.exceeded === "output") return result;
  // A program usually ignores a full disk, and leaves a part of its output. Our own write throws in that case.
  appendFileSync(request.stderr, Buffer.alloc(2 * DISK_BLOCK_BYTES));
  if (result.signal === "SIGXFSZ") throw new MachineError("this shell limits the size of files: see ulimit -f");
  return result;
}
