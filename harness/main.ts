import { solve } from "./commands/solve.ts";
import { note } from "./report/terminal.ts";
import { isExplained } from "./system/errors.ts";
import { returnToUser } from "./system/places.ts";

const [command, ...args] = process.argv.slice(2);

try {
  returnToUser();
  // The main job has nothing to parse, and loading the parser would be a third of its time.
  if (command === "solve" && args.length === 1 && !args[0].startsWith("-")) await solve(args[0]);
  else await (await import("./cli.ts")).runCommandLine();
} catch (error) {
  if (isExplained(error)) note(`triekit: ${error.message}`);
  else console.error(error);
  process.exitCode = 2;
}
