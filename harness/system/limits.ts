export interface Limits {
  /** Of CPU time. */
  seconds: number;
  memoryMiB: number;
  outputMiB: number;
}
