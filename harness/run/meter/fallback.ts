// The meter for a machine that has no C compiler. It samples the program from Node.
import { closeSync, constants, openSync, readFileSync } from "node:fs";
import { execa, type Options } from "execa";
import { MachineError } from "../../system/errors.ts";
import { isFile, isWindows } from "../../system/files.ts";
import { kill, killTree } from "../../system/processes.ts";
import { programEnvironment } from "../environment.ts";
import type { RunRequest } from "../request.ts";
import { SAMPLE_INTERVAL_MS, SleepClock, sampleDescendants } from "../sample.ts";
import { exceededLimit, type Measurement, type Meter, type MeteredRun, stopLimits } from "./meter.ts";

const hasShell = !isWindows && isFile("/bin/sh");

/** The shell sets the stack size, runs the program, and writes its CPU time to a file. */
const SHELL_SCRIPT = 'ulimit -s "$1" 2>/dev/null; report=$2; shift 2; "$@"; code=$?; times >"$report"; exit $code';

export const fallbackMeter: Meter = {
  caveat: hasShell
    ? "no working C compiler, so the fallback meter samples memory and can miss a short peak"
    : "no working C compiler, so the fallback meter checks wall time, but neither CPU time nor memory",
  start,
};

function start(request: RunRequest): MeteredRun {
  const timesFile = `${request.stderr}.times`;
  const clock = new SleepClock();
  const child = spawnProgram(request, timesFile);
  const { pid } = child;
  const usage: Measurement = { wallMs: 0, wasStopped: false };

  const stop = (): void => {
    if (pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
    usage.wasStopped = true;
    for (const descendant of sampleDescendants(pid).pids) kill(descendant);
    killTree(pid);
  };
  const timer = setInterval(() => {
    const sample = sampleDescendants(pid, request.limits.memoryKiB);
    for (const figure of ["cpuMs", "memoryKiB", "stackKiB"] as const)
      if (sample[figure] !== undefined) usage[figure] = Math.max(usage[figure] ?? 0, sample[figure]);
    clock.add([sample]);
    const used = { ...usage, ...clock.read(usage.cpuMs) };
    if (exceededLimit({ ...request, limits: stopLimits(request.limits) }, used)) stop();
  }, SAMPLE_INTERVAL_MS);

  const ended = child.then(({ exitCode, signal, code }): Measurement => {
    clearInterval(timer);
    if (pid === undefined) throw new MachineError(`${request.command[0]} could not be started: ${code}`);
    if (!isWindows) killTree(pid);
    const cpuMs = readCpuMs(timesFile) ?? usage.cpuMs;
    return { ...usage, ...clock.read(cpuMs), exitCode, signal, cpuMs };
  });
  return { parentPid: pid, stop, ended };
}

function spawnProgram(request: RunRequest, timesFile: string): ReturnType<typeof execa> {
  const { command, cwd, stdin, stdout, stderr, limits, env } = request;
  const shell = hasShell ? ["/bin/sh", "-c", SHELL_SCRIPT, "sh", String(limits.stackKiB), timesFile] : [];
  const [file, ...args] = [...shell, ...command];
  const descriptors = [openSync(stdin, "r"), openForWriting(stdout), openForWriting(stderr)];
  const child = execa(file, args, {
    cwd,
    env: { ...programEnvironment(), ...env },
    extendEnv: false,
    stdio: descriptors as unknown as Options["stdio"], // execa's types allow only descriptors below 10.
    detached: !isWindows,
    reject: false,
  });
  for (const descriptor of descriptors) closeSync(descriptor);
  return child as ReturnType<typeof execa>;
}

/** The C library of Windows cannot write to a file that was opened for appending, and a named pipe is never created. */
function openForWriting(path: string): number {
  const { O_WRONLY, O_APPEND, O_CREAT } = constants;
  const isNamedPipe = path.startsWith("\\\\.\\");
  let flags = O_WRONLY;
  if (!isWindows) flags |= O_APPEND;
  if (!isNamedPipe) flags |= O_CREAT;
  return openSync(path, flags);
}

/** `times` prints the user and system time of the shell, and then those of its children. */
function readCpuMs(timesFile: string): number | undefined {
  if (!isFile(timesFile)) return undefined;
  const times = [...readFileSync(timesFile, "utf8").matchAll(/(\d+)m([\d.,]+)s/g)];
  const timesOfChildren = times.slice(2);
  const seconds = timesOfChildren.map(([, minutes, rest]) => 60 * Number(minutes) + Number(rest.replace(",", ".")));
  return seconds.length === 2 ? 1000 * (seconds[0] + seconds[1]) : undefined;
}
