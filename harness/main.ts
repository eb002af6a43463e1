import { solve } from "./commands/solve.ts";
import { note } from "./report/terminal.ts";
import { isExplained } from "./system/errors.ts";
import { onNotice } from "./system/notices.ts";
import { asMachineTrouble, returnToUser } from "./system/places.ts";

const [command, ...args] = process.argv.slice(2);

try {
  returnToUser();
  onNotice((text) => note(`triekit: ${text}`));
  // The main job has nothing to parse, and loading the parser would be a third of its time.
  const isPlainSolve =
    command === "solve" && args.length === 1 && !args[0].startsWith("-") && !process.env.npm_config_debug;
  if (isPlainSolve) await solve(args[0]);
  else await (await import("./cli.ts")).runCommandLine();
} catch (thrown) {
  const error = asMachineTrouble(thrown);
  if (isExplained(error)) note(`triekit: ${error.message}`);
  else console.error(error);
  process.exitCode = 2;
}
