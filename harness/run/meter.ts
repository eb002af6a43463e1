import { readFileSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { build } from "../languages/build.ts";
import { EXECUTABLE } from "../languages/job.ts";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import { kitRoot } from "../system/places.ts";

export interface Budget {
  cpuMs: number;
  wallMs: number;
  /** The true peak, a runtime's own memory included. */
  memoryKiB: number;
  stackKiB: number;
  outputBytes: number;
}

export interface Reading {
  exitCode?: number;
  signal?: string;
  cpuMs?: number;
  wallMs?: number;
  memoryKiB?: number;
}

/** A parent for the program that writes what it used to a report file. */
export interface Meter {
  /** What this meter cannot see, for the user. */
  caveat?: string;
  /** Whether SIGTERM makes it end all that the program started, and still report. */
  stopsItself: boolean;
  wrap(command: string[], budget: Budget, report: string): string[];
  read(report: string): Reading;
}

const isWindows = process.platform === "win32";

let chosen: Promise<Meter> | undefined;

/** The exact meter if a C compiler can build it here, or else the best that Node and a shell can do. */
export function bestMeter(): Promise<Meter> {
  chosen ??= build(join(kitRoot, "harness/run", isWindows ? "meter-windows.c" : "meter.c")).then(
    ({ folder }) => exactMeter(join(folder, EXECUTABLE)),
    (error) => {
      if (!(error instanceof UsageError)) throw error;
      return isWindows || !isFile("/bin/sh") ? noMeter : shellMeter;
    },
  );
  return chosen;
}

function exactMeter(executable: string): Meter {
  return {
    stopsItself: !isWindows,
    wrap(command, { stackKiB, cpuMs, memoryKiB }, report) {
      const limits = isWindows ? [cpuMs * 1000, memoryKiB] : [stackKiB];
      return [executable, report, ...limits.map(String), ...command];
    },
    read(report) {
      const line = isFile(report) ? readFileSync(report, "utf8").split("\n")[0].trim() : "";
      if (line.startsWith("errno")) throw new UsageError(`a program could not be started (${line})`);
      if (line === "") return {};
      const [exitCode, number, cpuUs, wallUs, memoryKiB] = line.split(" ").map(Number);
      const signal = Object.entries(constants.signals).find(([, value]) => value === number)?.[0] ?? `signal ${number}`;
      return { ...(number === 0 ? { exitCode } : { signal }), cpuMs: cpuUs / 1000, wallMs: wallUs / 1000, memoryKiB };
    },
  };
}

const SHELL_SCRIPT = 'ulimit -s "$1" 2>/dev/null; report=$2; shift 2; "$@"; code=$?; times >"$report"; exit $code';

const shellMeter: Meter = {
  caveat: "no working C compiler, so the fallback meter samples memory and can miss a short peak",
  stopsItself: false,
  wrap: (command, { stackKiB }, report) => ["/bin/sh", "-c", SHELL_SCRIPT, "sh", String(stackKiB), report, ...command],
  read(report) {
    // `times` prints the user and system time of the shell, then those of its children.
    const times = isFile(report) ? [...readFileSync(report, "utf8").matchAll(/(\d+)m([\d.,]+)s/g)].slice(2) : [];
    const seconds = times.map(([, minutes, rest]) => 60 * Number(minutes) + Number(rest.replace(",", ".")));
    return seconds.length === 2 ? { cpuMs: 1000 * (seconds[0] + seconds[1]) } : {};
  },
};

const noMeter: Meter = {
  caveat: "no working C compiler, so CPU time and memory may go unmeasured, and their limits unchecked",
  stopsItself: false,
  wrap: (command) => command,
  read: () => ({}),
};
