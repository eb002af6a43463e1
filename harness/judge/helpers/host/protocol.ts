// The calls that module-process.ts can make to the child process.

export interface HostCalls {
  /** Loads the helper's bundle from this path. */
  load(script: string): void;
  expectedOutput(input: string): Promise<string>;
  whyIllegal(input: string): Promise<string | undefined>;
  /** Returns undefined if the export `cases` has no value. */
  caseNames(unused: null): string[] | undefined;
  writeCase(target: { name: string; file: string }): Promise<void>;
  /** Returns an input from the arbitrary `small`. */
  sample(position: SamplePosition): Promise<string>;
  /** Starts to shrink that input, and returns the first smaller candidate. Undefined means that there are no more. */
  shrink(position: SamplePosition): Promise<string | undefined>;
  /** Says whether the last candidate still fails, and returns the next one. */
  nextCandidate(stillFails: boolean): Promise<string | undefined>;
}

export interface SamplePosition {
  seed: number;
  index: number;
}

export interface HostRequest {
  name: keyof HostCalls;
  argument: unknown;
}

export interface HostReply {
  value?: unknown;
  error?: string;
}
