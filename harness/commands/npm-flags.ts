// Without a `--` before them, npm takes flags for itself. It leaves most of them in the environment.
import type { Command } from "commander";
import { UsageError } from "../system/errors.ts";
import { isWindows } from "../system/files.ts";

/** These are npm's own too, or short for one of its own, and so arrive in another shape. */
const DISGUISES: Record<string, (env: NodeJS.ProcessEnv) => boolean> = {
  verbose: (env) => env.npm_config_loglevel === "verbose",
  max: (env) => env.npm_config_maxsockets !== undefined && !/^\d+$/.test(env.npm_config_maxsockets),
  // npm reads "-lang" as four flags of one letter.
  lang: (env) => ["long", "all", "global"].every((name) => env[`npm_config_${name}`] === "true"),
};

/** The flags of this command that npm took. One whose value is lost is refused. */
export function flagsTakenByNpm(command: Command | undefined, env = process.env): string[] {
  if (!command || env.npm_lifecycle_event !== command.name()) return [];
  return command.options.flatMap((option) => {
    const name = option.name();
    const value = DISGUISES[name]?.(env) ? "true" : env[`npm_config_${name.replaceAll("-", "_")}`];
    if (!value || process.argv.some((word) => word.split("=")[0] === `--${name}`)) return [];
    if (!option.required) return value === "true" ? [`--${name}`] : [];
    if (value !== "true") return [`--${name}=${value}`];
    const npm = isWindows ? "npm.cmd" : "npm";
    throw new UsageError(
      `npm took --${name} for itself: put -- before the flags, as in "${npm} run ${command.name()} -- ... --${name} VALUE"`,
    );
  });
}
