import { Command, CommanderError, InvalidArgumentError } from "commander";
import { flagsTakenByNpm } from "./commands/npm-flags.ts";
import { solve } from "./commands/solve.ts";

const PROBLEM = "an id such as hdu1251, or a problem's folder or zip file";
const LANG = "the language of the solution and the brute force, such as ts, cpp, java or python";
const DEBUG = "build C or C++ with sanitizers and the library's checks";
const DATA = "use the cases in this folder or zip file in place of the problem's own";
const SAVE = "keep the failure in data/secret";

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
  .configureHelp({ subcommandTerm: (command) => command.name() })
  .exitOverride();

program.commandsGroup("Every day:");

program
  .command("judge")
  .description("judge a solution against a problem's cases and limits")
  .argument("[problem]", `${PROBLEM}; without one, that of this folder, or else all`)
  .argument("[solution]", "a source file; without one, the problem's solution and submissions")
  .option("--case <name>", "only this case, or this group of cases")
  .option("--bail", "stop a solution at its first failing case")
  .option("--verbose", "show each case's input, output and standard error")
  .option("--debug", DEBUG)
  .option("--watch", "judge again whenever a source or a case changes")
  .option("--data <path>", DATA)
  .option("--command <line>", "judge this shell command in place of a source file")
  .option("--time-limit <seconds>", "CPU time for each case", positive)
  .option("--memory-limit <mib>", "peak memory for each case", positive)
  .option("--jobs <n>", "how many cases run at once", whole(1, 256), 1)
  .option("--json", "print the report as JSON")
  .option("--junit <file>", "also write the report as JUnit XML")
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
  .option("--debug", DEBUG)
  .option("--save", SAVE)
  .option("--json", "print the result as JSON")
  .action(async (problem, solution, options) =>
    (await import("./commands/stress.ts")).stress(problem, solution, options),
  );

program
  .command("solve")
  .description("run a problem's solution, or a source file")
  .argument("<problem|file>", `${PROBLEM}; or a source file`)
  .argument("[input]", "a file to read in place of standard input")
  .option("--debug", DEBUG)
  .action((name, input, options) => solve(name, input, options));

program
  .command("new")
  .description("make a problem folder under ./problems")
  .argument("<id>", "the folder's name, such as hdu1000")
  .option("--lang <language>", LANG, "ts")
  .action(async (id, options) => (await import("./commands/new.ts")).newProblem(id, options));

program
  .command("listen")
  .description("make problem folders from Competitive Companion")
  .option("--port <n>", "the port on localhost (default: 10043)", whole(0, 65535))
  .option("--lang <language>", LANG, "ts")
  .action(async (options) => (await import("./commands/listen.ts")).listen(options));

program.commandsGroup("With an input.format:");

program
  .command("shrink")
  .description("make a failing input small")
  .argument("<problem>", PROBLEM)
  .argument("<solution>", "a source file")
  .argument("[input]", "the input's file; without one, the first case that fails")
  .option("--case <name>", "the input of this case")
  .option("--data <path>", DATA)
  .option("--debug", DEBUG)
  .option("--save", SAVE)
  .option("--json", "print the result as JSON")
  .action(async (problem, solution, input, options) =>
    (await import("./commands/shrink.ts")).shrink(problem, solution, input, options),
  );

program
  .command("validate")
  .description("check that inputs are legal")
  .argument("<problem>", PROBLEM)
  .argument("[inputs...]", "files; without any, all the problem's cases")
  .action(async (problem, inputs) => (await import("./commands/validate.ts")).validate(problem, inputs));

program
  .command("generate")
  .description("print a legal input")
  .argument("<problem>", PROBLEM)
  .option("--seed <n>", "the same seed gives the same input", whole(0))
  .option("--max", "of full size")
  .action(async (problem, options) => (await import("./commands/generate.ts")).generate(problem, options));

program.commandsGroup("The rest:");

program
  .command("list")
  .description("list the problems, in an order to learn them in")
  .action(async () => (await import("./commands/list.ts")).list());

program
  .command("draw")
  .description("draw the trie of some words, with each node's counts")
  .argument("[words...]", "without any, the words of standard input")
  .option("--compressed", "merge chains of single children")
  .option("--mermaid", "print a Mermaid diagram")
  .action(async (words, options) => (await import("./commands/draw.ts")).draw(words, options));

program
  .command("bundle")
  .description("print one CommonJS file that needs only Node")
  .argument("<problem|file>", "a problem, or a TypeScript or JavaScript file")
  .option("--minify", "for a judge with a small limit on a source's size")
  .action(async (name, options) => (await import("./commands/bundle.ts")).bundle(name, options));

program.helpCommand("help [command]", "show a command's arguments and flags");

// The kit calls this itself, in the background.
program
  .command("precompile <order>", { hidden: true })
  .action(async (order) => (await import("./languages/native/precompiled.ts")).precompile(order));

export async function runCommandLine(): Promise<void> {
  try {
    // Into process.argv, which `judge --watch` hands on.
    process.argv.splice(
      3,
      0,
      ...flagsTakenByNpm(program.commands.find((command) => command.name() === process.argv[2])),
    );
    delete process.env.npm_lifecycle_event;
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : 2; // It has printed the help, or what was wrong.
  }
}
