// Runs programs where there is no C compiler to build the meter.
import { closeSync, constants, openSync, readFileSync } from "node:fs";
import { execa, execaSync, type Options } from "execa";
import { MachineError } from "../system/errors.ts";
import { isFile, isWindows } from "../system/files.ts";
import { type Launch, type Meter, programEnvironment, type Reading, type Started } from "./launch.ts";
import { sample, signal } from "./processes.ts";

const hasShell = !isWindows && isFile("/bin/sh");

const SHELL_SCRIPT = 'ulimit -s "$1" 2>/dev/null; report=$2; shift 2; "$@"; code=$?; times >"$report"; exit $code';

export const fallbackMeter: Meter = {
  caveat: hasShell
    ? "no working C compiler, so the fallback meter samples memory and can miss a short peak"
    : "no working C compiler, so the fallback meter checks wall time, but neither CPU time nor memory",
  start,
};

function start({ command, cwd, streams, budget }: Launch): Started {
  const report = `${streams[2]}.times`;
  const [file, ...args] = hasShell
    ? ["/bin/sh", "-c", SHELL_SCRIPT, "sh", String(budget.stackKiB), report, ...command]
    : command;
  // Windows' own C library cannot write to a file that was opened for appending.
  const writing = constants.O_WRONLY | (isWindows ? 0 : constants.O_APPEND);
  const modeOf = (path: string): number => writing | (path.startsWith("\\\\.\\") ? 0 : constants.O_CREAT);
  const descriptors = streams.map((path, index) => openSync(path, index === 0 ? "r" : modeOf(path)));
  const started = performance.now();
  const child = execa(file, args, {
    cwd,
    env: programEnvironment(),
    extendEnv: false,
    stdio: descriptors as unknown as Options["stdio"], // Its types know only the descriptors below 10.
    detached: !isWindows,
    reject: false,
  });
  for (const descriptor of descriptors) closeSync(descriptor);

  let wasStopped = false;
  return {
    parent: child.pid,
    stop() {
      if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
      wasStopped = true;
      if (isWindows) execaSync("taskkill", ["/F", "/T", "/PID", String(child.pid)], { reject: false, timeout: 5000 });
      for (const pid of sample(child.pid).pids) signal(pid, "SIGKILL");
    },
    ended: child.then((outcome): Reading => {
      if (child.pid === undefined) throw new MachineError(`${file} could not be started: ${outcome.code}`);
      if (!isWindows) signal(-child.pid, "SIGKILL");
      const { exitCode, signal: endedBy } = outcome;
      return { exitCode, signal: endedBy, wallMs: performance.now() - started, cpuMs: cpuMsIn(report), wasStopped };
    }),
  };
}

/** `times` prints the user and system time of the shell, then those of its children. */
function cpuMsIn(report: string): number | undefined {
  const times = isFile(report) ? [...readFileSync(report, "utf8").matchAll(/(\d+)m([\d.,]+)s/g)].slice(2) : [];
  const seconds = times.map(([, minutes, rest]) => 60 * Number(minutes) + Number(rest.replace(",", ".")));
  return seconds.length === 2 ? 1000 * (seconds[0] + seconds[1]) : undefined;
}
