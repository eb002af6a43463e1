/** What a command returns, for kit.ts to print. A long command also prints results itself, as soon as it has them. */
export interface CommandResult {
  /** This goes to standard output. A string gets a line break after it. */
  output?: string | Uint8Array;
  /** These lines go to standard error, after the output. */
  messages?: string[];
  exitCode?: number;
}
