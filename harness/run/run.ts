import { join } from "node:path";
import { execa, type Options } from "execa";
import { withCleanup } from "../system/cleanup.ts";
import { UsageError } from "../system/errors.ts";
import { type Budget, bestMeter, type Reading } from "./meter.ts";
import { killTree, SAMPLE_EVERY_MS, sample, signal } from "./processes.ts";
import { Streams } from "./streams.ts";

export interface Request {
  command: string[];
  cwd: string;
  inputFile: string;
  budget: Budget;
  /** A folder for this run's own files. */
  scratch: string;
}

export type Limit = "cpu" | "memory" | "output" | "wall";

export interface Result extends Reading {
  wallMs: number;
  /** The first limit that it broke. */
  broke?: Limit;
  outputFile: string;
  errorTail: string;
}

/** These would change what a Node program prints, or charge it for work that no judge's Node does. */
const DROPPED = ["NODE_OPTIONS", "NODE_EXTRA_CA_CERTS", "FORCE_COLOR"];

export const PROGRAM_ENV = Object.fromEntries(Object.entries(process.env).filter(([name]) => !DROPPED.includes(name)));

/** Runs a program to its end or to its first broken limit. Nothing that it started outlives it. */
export async function run({ command, cwd, inputFile, budget, scratch }: Request): Promise<Result> {
  const meter = await bestMeter();
  const report = join(scratch, "report");
  const [file, ...args] = meter.wrap(command, budget, report);
  const streams = new Streams(inputFile, scratch);
  const started = performance.now();
  const child = execa(file, args, {
    cwd,
    env: PROGRAM_ENV,
    extendEnv: false,
    stdio: streams.descriptors as unknown as Options["stdio"], // Its types know only the descriptors below 10.
    detached: process.platform !== "win32",
    reject: false,
  });

  const seen: Reading = {};
  const exceeded = ({ cpuMs = 0, memoryKiB = 0, wallMs = 0 }: Reading): Limit | undefined => {
    if (memoryKiB > budget.memoryKiB) return "memory";
    if (streams.outputBytes > budget.outputBytes) return "output";
    if (cpuMs > budget.cpuMs) return "cpu";
    return wallMs > budget.wallMs ? "wall" : undefined;
  };
  const stop = (): void => {
    if (child.pid === undefined) return;
    const running = child.exitCode === null && child.signalCode === null;
    if (running && meter.stopsItself) signal(child.pid, "SIGTERM");
    else if (running) killTree(child.pid);
    else if (!meter.stopsItself && process.platform !== "win32") signal(-child.pid, "SIGKILL");
  };

  let stoppedFor: Limit | undefined;
  const watch = setInterval(() => {
    if (child.pid === undefined) return;
    const { pids, cpuMs, memoryKiB } = sample(child.pid, budget.memoryKiB);
    seen.cpuMs = larger(seen.cpuMs, cpuMs);
    seen.memoryKiB = larger(seen.memoryKiB, memoryKiB);
    // A meter that is alone has seen its program end in time, however late this look comes.
    const ended = meter.stopsItself && pids.length === 1 && cpuMs !== undefined;
    stoppedFor ??= exceeded({ ...seen, wallMs: ended ? 0 : performance.now() - started });
    if (stoppedFor) stop();
    streams.trimErrors();
  }, SAMPLE_EVERY_MS);

  try {
    const outcome = await withCleanup(stop, () => child);
    if (child.pid === undefined) throw new UsageError(`${file} could not be started: ${outcome.code}`);
    const metered = meter.read(report);
    const reading = {
      ...(metered.wallMs === undefined ? { exitCode: outcome.exitCode, signal: outcome.signal } : {}),
      wallMs: performance.now() - started,
      cpuMs: seen.cpuMs,
      ...metered,
      memoryKiB: larger(seen.memoryKiB, metered.memoryKiB),
    };
    const { outputFile } = streams;
    return { ...reading, broke: stoppedFor ?? exceeded(reading), outputFile, errorTail: String(streams.errorTail()) };
  } finally {
    clearInterval(watch);
    streams.close();
  }
}

function larger(one?: number, other?: number): number | undefined {
  return one === undefined || other === undefined ? (one ?? other) : Math.max(one, other);
}

/** How a run that did not end well ended, in words. */
export function describeEnd({ broke, signal, exitCode }: Result): string {
  if (broke)
    return `over the ${{ cpu: "CPU time", wall: "wall time", memory: "memory", output: "output" }[broke]} limit`;
  return signal ? `ended by ${signal}` : `exit code ${exitCode}`;
}
