import { runKit } from "./kit.ts";
import { BUILT_IN_LANGUAGES } from "./languages/table.ts";
import { createContext } from "./system/context.ts";
import { restoreUserFolder } from "./system/paths.ts";
import { Terminal } from "./system/terminal.ts";

const args = process.argv.slice(2);
const context = createContext(new Terminal(process), BUILT_IN_LANGUAGES);

// `judge --watch` starts this process with a channel to itself. The channel closes when that parent is killed.
if (args[0] === "judge" && process.send) {
  context.onBuild = (event) => process.send?.(event);
  if (!process.connected) process.exit(2);
  process.on("disconnect", () => process.exit(2));
  process.channel?.unref();
}

restoreUserFolder();
process.exitCode = await runKit(context, args);
