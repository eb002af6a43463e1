import { precompile } from "../languages/native/precompiled.ts";
import type { Context } from "../system/context.ts";
import type { CommandResult } from "./command.ts";

export async function run(context: Context, [task]: string[]): Promise<CommandResult> {
  await precompile(context, JSON.parse(task));
  return {};
}
