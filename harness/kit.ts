import type { CommandResult } from "./commands/command.ts";
import { run as solve } from "./commands/solve.ts";
import type { Context } from "./system/context.ts";
import { isUserFacing } from "./system/errors.ts";
import { toMachineError } from "./system/paths.ts";

/** Runs one command, prints its result, and returns its exit code. */
export async function runKit(context: Context, args: string[]): Promise<number> {
  const { terminal, cleanup } = context;
  const result = await runCommand(context, args).catch((thrown): CommandResult => {
    const error = toMachineError(thrown, context.cacheFolder);
    return {
      exitCode: 2,
      messages: [isUserFacing(error) ? `triekit: ${error.message}` : `${(error as Error)?.stack}`],
    };
  });
  const { output, messages = [], exitCode = 0 } = result;
  terminal.clearStatus();
  if (output) terminal.write(typeof output === "string" ? `${output}\n` : output);
  for (const message of messages) terminal.log(message);
  cleanup.finish();
  return exitCode;
}

async function runCommand(context: Context, args: string[]): Promise<CommandResult> {
  // `solve PROBLEM` is the kit's main job, and loading the argument parser would take a third of its time.
  const [command, name] = args;
  const isPlainSolve = command === "solve" && args.length === 2 && !name.startsWith("-");
  if (isPlainSolve && !process.env.npm_config_debug) return solve(context, [name], {});
  return (await import("./cli.ts")).parseAndRun(context, args);
}
