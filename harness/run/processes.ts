import { existsSync, readdirSync, readFileSync } from "node:fs";
import { execaSync } from "execa";

/** A look at a running process and its descendants. A figure is missing where the system does not give it. */
export interface Sample {
  pids: number[];
  cpuMs?: number;
  memoryKiB?: number;
}

const hasProc = existsSync(`/proc/${process.pid}/task/${process.pid}/children`);

/** Reading /proc is cheap. Asking `ps` is not. */
export const SAMPLE_EVERY_MS = hasProc ? 10 : 100;

/** The memory is the peak of the largest process, unless all together are over `limitKiB`. */
export function sample(root: number, limitKiB = Number.POSITIVE_INFINITY): Sample {
  if (process.platform === "win32") return { pids: [root] };
  return hasProc ? sampleProc(root, limitKiB) : samplePs(root);
}

const MS_PER_TICK = 10;

function sampleProc(root: number, limitKiB: number): Sample {
  const pids = [root];
  let ticks = 0;
  const peaks: number[] = [];
  // A parent is read before its children, so one that ends meanwhile is missed and never counted twice.
  for (const pid of pids) {
    const stat = orNothing(() => readFileSync(`/proc/${pid}/stat`, "latin1")) ?? "";
    const ownAndReaped = stat.slice(stat.lastIndexOf(")")).split(" ").slice(12, 16);
    for (const field of ownAndReaped) ticks += Number(field);
    if (pid !== root) peaks.push(kibOf(`/proc/${pid}/status`, "VmHWM"));
    for (const thread of orNothing(() => readdirSync(`/proc/${pid}/task`)) ?? []) {
      const children = orNothing(() => readFileSync(`/proc/${pid}/task/${thread}/children`, "latin1")) ?? "";
      pids.push(...(children.match(/\d+/g) ?? []).map(Number));
    }
  }
  // Pss counts a page that they share once. It is slow to read, so only when it can matter.
  const mayAddUp = peaks.length > 1 && sum(peaks) > limitKiB;
  const together = mayAddUp ? sum(pids.slice(1).map((pid) => kibOf(`/proc/${pid}/smaps_rollup`, "Pss"))) : 0;
  const memoryKiB = Math.max(together > limitKiB ? together : 0, ...peaks);
  return { pids, cpuMs: ticks * MS_PER_TICK, memoryKiB: memoryKiB || undefined };
}

function kibOf(file: string, key: string): number {
  return Number(orNothing(() => readFileSync(file, "latin1"))?.match(new RegExp(`^${key}:\\s*(\\d+)`, "m"))?.[1] ?? 0);
}

function samplePs(root: number): Sample {
  const { stdout } = execaSync("ps", ["-A", "-o", "pid=", "-o", "ppid=", "-o", "rss=", "-o", "time="], {
    reject: false,
  });
  const rows = (stdout ?? "").split("\n").map((line) => line.trim().split(/\s+/));
  const pids = [root];
  for (const pid of pids) pids.push(...rows.filter((row) => Number(row[1]) === pid).map((row) => Number(row[0])));
  const own = rows.filter((row) => pids.indexOf(Number(row[0])) > 0);
  if (own.length === 0) return { pids };
  const seconds = own.map((row) => row[3].split(":").reduce((total, part) => 60 * total + Number(part), 0));
  return { pids, cpuMs: 1000 * sum(seconds), memoryKiB: Math.max(...own.map((row) => Number(row[2]))) };
}

/** Ends a process that leads a process group, that group, and every descendant that can still be traced to it. */
export function killTree(root: number): void {
  if (process.platform === "win32") execaSync("taskkill", ["/F", "/T", "/PID", String(root)], { reject: false });
  else for (const pid of [...sample(root).pids, -root]) signal(pid, "SIGKILL");
}

export function signal(pid: number, name: NodeJS.Signals): void {
  orNothing(() => process.kill(pid, name));
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** A process can end at any moment, and its files with it. */
function orNothing<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
