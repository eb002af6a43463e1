// Measures a running program from Node, for the fallback meter and for interactive runs. The native meter samples in C,
// because its limits must hold while Node is busy or suspended.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { totalOf } from "../system/collections.ts";
import { ignoringErrors } from "../system/errors.ts";
import { isWindows } from "../system/files.ts";

/** Windows gives no figures. Without /proc, the memory is the current one and not the peak, and the stack is 0. */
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

/** Measures the processes below `root`. The memory is that of the largest one, or their total if that is over the limit. */
export function sampleDescendants(root?: number, limitKiB = Infinity): Sample {
  if (root === undefined || isWindows) return { pids: [] };
  const read = hasProc ? readFromProc : readerOfPs();
  const pids = read(root).pids;
  const samples: Required<Sample>[] = [];
  // A parent is read before its children, so a child that ends in between is missed but never counted twice.
  for (const pid of pids) {
    const sample = read(pid);
    samples.push(sample);
    pids.push(...sample.pids);
  }
  const all = (figure: "cpuMs" | "memoryKiB" | "stackKiB"): number[] => samples.map((sample) => sample[figure]);
  // Pss counts a shared page only once. It is slow to read, so we read it only when the sum can matter.
  const mayAddUp = pids.length > 1 && totalOf(all("memoryKiB")) > limitKiB;
  const pssOf = (pid: number): number => kibIn(readProc(pid, "smaps_rollup"), "Pss");
  const together = mayAddUp ? totalOf(pids.map(pssOf)) : 0;
  const largest = Math.max(0, ...all("memoryKiB"));
  const memoryKiB = together > limitKiB ? Math.max(together, largest) : largest;
  return {
    pids,
    cpuMs: totalOf(all("cpuMs")),
    memoryKiB: memoryKiB || undefined,
    stackKiB: Math.max(0, ...all("stackKiB")),
    isRunnable: samples.some(({ isRunnable }) => isRunnable),
  };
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
    return { wallMs, queuedMs: isWindows ? undefined : Math.max(0, wallMs - cpuMs - this.asleepMs) };
  }
}

const MS_PER_TICK = 10;

/** Measures one process alone. The `pids` are its children. */
function readFromProc(pid: number): Required<Sample> {
  const stat = readProc(pid, "stat");
  const status = readProc(pid, "status");
  // These four fields are the user and system time of the process, and of the children that it has waited for.
  const ownAndReapedTicks = stat.slice(stat.lastIndexOf(")")).split(" ").slice(12, 16).map(Number);
  const threads = ignoringErrors(() => readdirSync(`/proc/${pid}/task`)) ?? [];
  return {
    pids: threads.flatMap((thread) => readProc(pid, `task/${thread}/children`).match(/\d+/g) ?? []).map(Number),
    cpuMs: MS_PER_TICK * totalOf(ownAndReapedTicks),
    memoryKiB: kibIn(status, "VmHWM"),
    stackKiB: kibIn(status, "VmStk"),
    isRunnable: threads.some((thread) => /\) R [^)]*$/.test(readProc(pid, `task/${thread}/stat`))),
  };
}

/** A process can end at any moment, and then its files in /proc are gone. */
function readProc(pid: number, file: string): string {
  return ignoringErrors(() => readFileSync(`/proc/${pid}/${file}`, "latin1")) ?? "";
}

function kibIn(text: string, key: string): number {
  return Number(text.match(new RegExp(`^${key}:\\s*(\\d+)`, "m"))?.[1] ?? 0);
}

/** One run of `ps` lists all processes. */
function readerOfPs(): typeof readFromProc {
  const columns = ["pid=", "ppid=", "rss=", "time=", "state="].flatMap((column) => ["-o", column]);
  const { stdout } = spawnSync("ps", ["-A", ...columns], { encoding: "utf8" });
  const rows = (stdout ?? "").split("\n").map((line) => line.trim().split(/\s+/));
  return (pid) => {
    const [, , rss = "0", time = "0", state = ""] = rows.find(([own]) => Number(own) === pid) ?? [];
    const pids = rows.filter(([, parent]) => Number(parent) === pid).map(([child]) => Number(child));
    const seconds = time.split(":").reduce((total, part) => 60 * total + Number(part), 0);
    return { pids, cpuMs: 1000 * seconds, memoryKiB: Number(rss), stackKiB: 0, isRunnable: state.startsWith("R") };
  };
}
