// If the user leaves out the `--`, npm takes the flags for itself. It leaves most of them in the environment.
import type { Command } from "commander";
import { UsageError } from "../system/errors.ts";
import { isWindows } from "../system/files.ts";

/** npm reads these as flags of its own, so they arrive under other names. */
const RENAMED_BY_NPM: Record<string, (env: NodeJS.ProcessEnv) => boolean> = {
  verbose: (env) => env.npm_config_loglevel === "verbose",
  max: (env) => env.npm_config_maxsockets !== undefined && !/^\d+$/.test(env.npm_config_maxsockets),
  // npm reads "-lang" as four flags of one letter.
  lang: (env) => ["long", "all", "global"].every((name) => env[`npm_config_${name}`] === "true"),
};

/** Returns the flags of this command that npm took. A flag whose value is lost is an error. */
export function flagsTakenByNpm(command: Command | undefined, args: string[]): string[] {
  const { env } = process;
  if (!command || env.npm_lifecycle_event !== command.name()) return [];
  return command.options.flatMap((option) => {
    const name = option.name();
    const value = RENAMED_BY_NPM[name]?.(env) ? "true" : env[`npm_config_${name.replaceAll("-", "_")}`];
    if (!value || args.some((word) => word.split("=")[0] === `--${name}`)) return [];
    if (!option.required) return value === "true" ? [`--${name}`] : [];
    if (value !== "true") return [`--${name}=${value}`];
    const example = `${isWindows ? "npm.cmd" : "npm"} run ${command.name()} -- ... --${name} VALUE`;
    throw new UsageError(`npm took --${name} for itself: put -- before the flags, as in "${example}"`);
  });
}
