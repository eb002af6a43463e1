import { Command, CommanderError, InvalidArgumentError } from "commander";
import { solve } from "./commands/solve.ts";

const PROBLEM = "an id such as hdu1251, or a problem's folder";

function positive(text: string): number {
  if (!/^\d*\.?\d+$/.test(text) || !(Number(text) > 0 && Number(text) <= 1e6)) {
    throw new InvalidArgumentError("Expected a number above 0, up to a million.");
  }
  return Number(text);
}

function whole(least: number, most = 2 ** 31 - 1): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most) {
      throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
    }
    return Number(text);
  };
}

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

program
  .command("judge")
  .description("judge a solution against a problem's cases and limits")
  .argument("[problem]", `${PROBLEM}; without one, all problems`)
  .argument("[solution]", "a source file; without one, the problem's solution and submissions")
  .option("--command <line>", "judge this shell command in place of a source file")
  .option("--data <dir>", "use the cases in this folder in place of the problem's own")
  .option("--case <name>", "only this case, or this group of cases")
  .option("--time-limit <seconds>", "CPU time for each case", positive)
  .option("--memory-limit <mib>", "peak memory for each case", positive)
  .option("--jobs <n>", "how many cases run at once", whole(1, 256), 1)
  .option("--json", "print the report as JSON")
  .option("--junit <file>", "also write the report as JUnit XML")
  .action(async (problem, solution, options) =>
    (await import("./commands/judge.ts")).judge(problem, solution, options),
  );

program
  .command("draw")
  .description("draw the trie of some words, with each node's counts")
  .argument("[words...]", "without any, the words of standard input")
  .option("--compressed", "merge chains of single children")
  .option("--mermaid", "print a Mermaid diagram")
  .action(async (words, options) => (await import("./commands/draw.ts")).draw(words, options));

export async function runCommandLine(): Promise<void> {
  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : 2; // It has printed the help, or what was wrong.
  }
}
