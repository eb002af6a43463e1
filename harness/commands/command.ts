/** What a command returns. main.ts prints it. Only progress and warnings are printed while the command runs. */
export interface CommandResult {
  /** This goes to standard output. A string gets a line break after it. */
  output?: string | Uint8Array;
  /** These lines go to standard error, after the output. */
  messages?: string[];
  exitCode?: number;
}
