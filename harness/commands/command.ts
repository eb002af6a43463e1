import type { Context } from "../system/context.ts";

/** What a command returns, for kit.ts to print. A long command also prints results itself, as soon as it has them. */
export interface CommandResult {
  /** This goes to standard output. A string gets a line break after it. */
  output?: string | Uint8Array;
  /** These lines go to standard error, after the output. */
  messages?: string[];
  exitCode?: number;
}

/** Each command's file exports this function. `never` lets each one give its own type to the flags of cli.ts. */
export type RunCommand = (
  context: Context,
  args: string[],
  flags: never,
  commandLine: string[],
) => Promise<CommandResult>;
