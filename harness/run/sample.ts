// Measures a running program from Node. The fallback meter and interactive runs use this.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";

/** A figure is undefined if the system does not provide it. */
export interface Sample {
  pids: number[];
  cpuMs?: number;
  memoryKiB?: number;
  stackKiB?: number;
  /** Whether a thread is running or is waiting for a core, as opposed to sleeping. */
  isRunnable?: boolean;
}

const hasProc = existsSync(`/proc/${process.pid}/task/${process.pid}/children`);

/** Without /proc each sample starts `ps`, which is much slower. */
export const SAMPLE_INTERVAL_MS = hasProc ? 10 : 100;

/** The memory is the peak of the largest process, unless all processes together are over `limitKiB`. */
export function sampleDescendants(root: number, limitKiB = Number.POSITIVE_INFINITY): Sample {
  if (process.platform === "win32") return { pids: [] };
  return hasProc ? sampleProc(root, limitKiB) : samplePs(root);
}

/** Adds up the time in which programs sleep. The rest of their wall time is CPU time, or a wait for a free core. */
export class SleepClock {
  private readonly startedAt = performance.now();
  private sampledAt = this.startedAt;
  private asleepMs = 0;

  add(samples: Sample[]): void {
    const now = performance.now();
    // A sample that comes late says little about the long time before it.
    const intervalMs = Math.min(now - this.sampledAt, 10 * SAMPLE_INTERVAL_MS);
    if (!samples.some(({ isRunnable }) => isRunnable)) this.asleepMs += intervalMs;
    this.sampledAt = now;
  }

  read(cpuMs = 0): { wallMs: number; queuedMs?: number } {
    const wallMs = performance.now() - this.startedAt;
    return { wallMs, queuedMs: process.platform === "win32" ? undefined : Math.max(0, wallMs - cpuMs - this.asleepMs) };
  }
}

const MS_PER_TICK = 10;

function sampleProc(root: number, limitKiB: number): Sample {
  const pids = [root];
  let ticks = 0;
  let stackKiB = 0;
  let isRunnable = false;
  const peaks: number[] = [];
  // A parent is read before its children, so a child that ends in between is missed but never counted twice.
  for (const pid of pids) {
    if (pid !== root) {
      const stat = readProc(pid, "stat");
      const ownAndReaped = stat.slice(stat.lastIndexOf(")")).split(" ").slice(12, 16);
      for (const field of ownAndReaped) ticks += Number(field);
      const status = readProc(pid, "status");
      peaks.push(kibIn(status, "VmHWM"));
      stackKiB = Math.max(stackKiB, kibIn(status, "VmStk"));
    }
    for (const thread of ignoringErrors(() => readdirSync(`/proc/${pid}/task`)) ?? []) {
      isRunnable ||= pid !== root && /\) R [^)]*$/.test(readProc(pid, `task/${thread}/stat`));
      pids.push(...(readProc(pid, `task/${thread}/children`).match(/\d+/g) ?? []).map(Number));
    }
  }
  // Pss counts a shared page only once. It is slow to read, so we read it only when the sum can matter.
  const mayAddUp = peaks.length > 1 && sum(peaks) > limitKiB;
  const together = mayAddUp ? sum(pids.slice(1).map((pid) => kibIn(readProc(pid, "smaps_rollup"), "Pss"))) : 0;
  const memoryKiB = Math.max(together > limitKiB ? together : 0, ...peaks);
  return { pids, cpuMs: ticks * MS_PER_TICK, memoryKiB: memoryKiB || undefined, stackKiB, isRunnable };
}

function readProc(pid: number, file: string): string {
  return ignoringErrors(() => readFileSync(`/proc/${pid}/${file}`, "latin1")) ?? "";
}

function kibIn(text: string, key: string): number {
  return Number(text.match(new RegExp(`^${key}:\\s*(\\d+)`, "m"))?.[1] ?? 0);
}

function samplePs(root: number): Sample {
  const { stdout } = spawnSync("ps", ["-A", "-o", "pid=", "-o", "ppid=", "-o", "rss=", "-o", "time=", "-o", "state="], {
    encoding: "utf8",
  });
  const rows = (stdout ?? "").split("\n").map((line) => line.trim().split(/\s+/));
  const pids = [root];
  for (const pid of pids) pids.push(...rows.filter((row) => Number(row[1]) === pid).map((row) => Number(row[0])));
  const own = rows.filter((row) => pids.indexOf(Number(row[0])) > 0);
  if (own.length === 0) return { pids };
  const seconds = own.map((row) => row[3].split(":").reduce((total, part) => 60 * total + Number(part), 0));
  const memoryKiB = Math.max(...own.map((row) => Number(row[2])));
  return { pids, cpuMs: 1000 * sum(seconds), memoryKiB, isRunnable: own.some((row) => row[4]?.startsWith("R")) };
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** A process can end at any moment, and then its files in /proc are gone. */
function ignoringErrors<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
