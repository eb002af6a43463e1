export interface Budget {
  cpuMs: number;
  wallMs: number;
  /** The true peak, a runtime's own memory included. */
  memoryKiB: number;
  stackKiB: number;
  outputBytes: number;
}

/** A program to start. */
export interface Launch {
  command: string[];
  cwd: string;
  /**
   * The paths of its three streams. Node's own pipes are sockets, which a program cannot open as /dev/stdin or
   * /dev/stdout. With files, unread input is no error either, and a flood costs the harness no memory.
   */
  streams: [input: string, output: string, errors: string];
  budget: Budget;
  /** One more environment variable for the sanitizers, as `NAME=VALUE`. */
  setting?: string;
}

/** A figure is missing where the meter cannot tell. */
export interface Reading {
  exitCode?: number;
  signal?: string;
  cpuMs?: number;
  wallMs: number;
  memoryKiB?: number;
  /** Whether we ended it. */
  wasStopped: boolean;
}

export interface Started {
  /** The process that the program runs under. */
  parent?: number;
  /** Ends all that the program started. */
  stop(): void;
  ended: Promise<Reading>;
}

export interface Meter {
  /** What this meter cannot see, for the user. */
  caveat?: string;
  start(launch: Launch): Started;
}

/** These would change what a program prints, or charge it for work that it does on no judge. */
const DROPPED = ["NODE_OPTIONS", "NODE_EXTRA_CA_CERTS", "FORCE_COLOR", "ASAN_OPTIONS", "UBSAN_OPTIONS"];

export function programEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !DROPPED.includes(name)));
}
