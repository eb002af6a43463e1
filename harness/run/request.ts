// The two types of this layer: what to run, and what happened.

export interface RunLimits {
  cpuMs: number;
  wallMs: number;
  /** This limit is on the whole process, so it includes the memory of a runtime such as the JVM. */
  memoryKiB: number;
  stackKiB: number;
  outputBytes: number;
}

export interface RunRequest {
  command: string[];
  cwd: string;
  limits: RunLimits;
  /**
   * The three streams are paths of files or named pipes. Node's own pipes are sockets, which a program cannot open as
   * /dev/stdin. With files, unread input is no error either, and a huge output costs the kit no memory.
   */
  stdin: string;
  stdout: string;
  stderr: string;
  /** The file that the problem tells the program to write. The output limit applies to it too. */
  outputFile?: string;
  /** Extra environment variables. */
  env?: Record<string, string>;
  /** How many bytes are kept from each end of a long standard error. */
  stderrBytes?: number;
  /** Whether the program needs files in `cwd`, or must leave one there. */
  usesFiles?: boolean;
  /** Whether the run may be warm: in a process that has already started, and not in a new one. */
  mayBeWarm?: boolean;
  onStart?(running: Running): void;
}

export interface Running {
  /** The program and all that it starts are descendants of this process. */
  parentPid?: number;
  /** Kills the program and all that it started. */
  stop(): void;
}

export type LimitName = "cpu" | "memory" | "output" | "wall";

/** A figure is undefined if the meter cannot measure it. */
export interface RunResult {
  exitCode?: number;
  signal?: string;
  cpuMs?: number;
  wallMs: number;
  /** The part of the wall time that was not the program's fault, such as waiting for a free core. */
  queuedMs?: number;
  memoryKiB?: number;
  stackKiB?: number;
  /** Whether the kit killed the program. */
  wasStopped: boolean;
  exceeded?: LimitName;
  stderr: string;
  /** A warm run that has failed must be repeated in a new process before the program is blamed. */
  isWarm?: boolean;
}
