import { Command, CommanderError, InvalidArgumentError } from "commander";
import { solve } from "./commands/solve.ts";

const PROBLEM = "an id such as hdu1251, or a problem's folder";
const LANG = "the language of the solution and the brute force: ts, cpp, java or python";

function extension(language: string): string {
  const spellings = { ts: /^(ts|typescript)$/i, cpp: /^(cpp|c\+\+|cxx|cc)$/i, java: /^java$/i, py: /^py(thon3?)?$/i };
  const found = Object.entries(spellings).find(([, spelling]) => spelling.test(language));
  if (!found) throw new InvalidArgumentError("Expected ts, cpp, java or python.");
  return found[0];
}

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
  .option("--watch", "judge again whenever a source or a case changes")
  .action(async (problem, solution, options) => {
    if (options.watch) await (await import("./commands/watch.ts")).watch(problem, solution, options);
    else await (await import("./commands/judge.ts")).judge(problem, solution, options);
  });

program
  .command("stress")
  .description("search random inputs for a failure, and shrink it")
  .argument("<problem>", PROBLEM)
  .argument("[solution]", "a source file; without one, the problem's solution")
  .option("--command <line>", "test this shell command in place of a source file")
  .option("--seed <n>", "repeat an earlier search", whole(0))
  .option("--runs <n>", "how many inputs to try (default: 1000, or as many as fit in 20 s)", whole(1))
  .option("--save", "keep the failure in data/secret")
  .option("--json", "print the result as JSON")
  .action(async (problem, solution, options) =>
    (await import("./commands/stress.ts")).stress(problem, solution, options),
  );

program
  .command("new")
  .description("make a problem folder under ./problems")
  .argument("<id>", "the folder's name, such as hdu1000")
  .option("--lang <language>", LANG, extension, "ts")
  .action(async (id, options) => (await import("./commands/new.ts")).newProblem(id, options));

program
  .command("listen")
  .description("make problem folders from the Competitive Companion browser extension")
  .option("--port <n>", "the port on localhost (default: 10043)", whole(0, 65535))
  .option("--lang <language>", LANG, extension, "ts")
  .action(async (options) => (await import("./commands/listen.ts")).listen(options));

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
