import { Command, CommanderError } from "commander";
import { solve } from "./commands/solve.ts";

const PROBLEM = "an id such as hdu1251, or a problem's folder";

// Each action imports its command when it is called, so none waits for another's packages to load.
const program = new Command("triekit")
  .description("Online-judge solutions on one trie, and a judge for your own")
  .exitOverride();

program
  .command("solve")
  .description("run a problem's solution")
  .argument("<problem>", PROBLEM)
  .argument("[input]", "a file to read in place of standard input")
  .action((problem, input) => solve(problem, input));

program
  .command("bundle")
  .description("print one CommonJS file that needs only Node")
  .argument("<problem|file>", "a problem, or a TypeScript or JavaScript file")
  .action(async (name) => (await import("./commands/bundle.ts")).bundle(name));

program
  .command("list")
  .description("list the problems, with their limits and what each teaches")
  .action(async () => (await import("./commands/list.ts")).list());

export async function runCommandLine(): Promise<void> {
  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : 2; // It has printed the help, or what was wrong.
  }
}
