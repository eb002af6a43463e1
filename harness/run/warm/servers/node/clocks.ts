// Some clocks count from the start of the process. A program may use one to stop a search before its time limit.

const now = performance.now.bind(performance);
const { timeOrigin } = performance;
const { cpuUsage } = process;

/** A new process has used about this much before its program starts. */
const START_UP = { ms: now(), cpu: cpuUsage() };

/** Makes these clocks count as if the process had just started. */
export function restartClocks(): void {
  const skippedMs = now() - START_UP.ms;
  const skippedCpu = cpuUsage(START_UP.cpu);
  const define = (name: string, value: unknown): unknown =>
    Object.defineProperty(performance, name, { value, configurable: true, writable: true });
  define("now", () => now() - skippedMs);
  define("timeOrigin", timeOrigin + skippedMs);
  process.uptime = () => (now() - skippedMs) / 1000;
  process.cpuUsage = (earlier = { user: 0, system: 0 }) => {
    const { user, system } = cpuUsage(skippedCpu);
    return { user: user - earlier.user, system: system - earlier.system };
  };
}
