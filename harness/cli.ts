// The commands, their arguments and their flags. Each action imports its own code, so no command loads another's packages.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, CommanderError, InvalidArgumentError } from "commander";
import type { CommandResult } from "./commands/command.ts";
import { flagsTakenByNpm } from "./commands/npm-flags.ts";
import { solve } from "./commands/solve.ts";
import { withSettingFlags } from "./problem/settings/flags.ts";
import type { Context } from "./system/context.ts";
import { kitRoot } from "./system/paths.ts";

const EXAMPLES = `Examples:
  triekit judge a.cpp              run a.cpp on the cases beside it
  triekit stress a.cpp brute.cpp   find a small input on which they differ
  triekit verify                   judge every solution that has changed
`;
const PROBLEM = "an id such as hdu1251, or a problem's folder or zip file";
const LANG = "the language of the solution and the brute force, such as ts, cpp, java or python";
const DEBUG = "build C or C++ with sanitizers and the library's checks";
const DATA = "use the cases in this folder or zip file in place of the problem's own";
const SAVE = "keep the failure as a case";

export async function parseAndRun(context: Context, givenArgs: string[]): Promise<CommandResult> {
  const program = new Command("triekit")
    .description("Finds out why a contest solution fails, and the smallest input that shows it.")
    .addHelpText("before", EXAMPLES)
    .version(
      JSON.parse(readFileSync(join(kitRoot, "package.json"), "utf8")).version,
      "-V, --version",
      "print the version",
    )
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: (text) => context.terminal.write(text),
      writeErr: (text) => context.terminal.log(text.trimEnd()),
    })
    .helpCommand("help [command]", "show a command's arguments and flags")
    .exitOverride();
  const args = [...givenArgs];
  let result: CommandResult = {};
  const finish = (value: CommandResult): void => {
    result = value;
  };
  addEverydayCommands(program.commandsGroup("Every day:"), context, finish, args);
  addFormatCommands(program.commandsGroup("Working with inputs:"), context, finish);
  addOtherCommands(program.commandsGroup("The rest:"), context, finish);

  const command = program.commands.find((one) => one.name() === args[0]);
  args.splice(1, 0, ...flagsTakenByNpm(command, args));
  delete process.env.npm_lifecycle_event; // The child of `judge --watch` must not recover the same flags again.
  try {
    await program.parseAsync(args, { from: "user" });
    return result;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return { exitCode: error.exitCode === 0 ? 0 : 2 }; // Commander has printed the help, or the mistake.
  }
}

/** Commander ignores what an action returns, so each action passes its result to this function. */
type Finish = (result: CommandResult) => void;

function addEverydayCommands(program: Command, context: Context, finish: Finish, commandLine: string[]): void {
  withProblemOptions(program.command("judge"))
    .description("judge a solution on its cases")
    .usage("SOURCE [INPUT ANSWER] [options]\n       triekit judge [PROBLEM [SOLUTION]] [options]")
    .argument("[source|problem]", `a source file; or ${PROBLEM}`)
    .argument("[input|solution]", "an input file after a source; a source file after a problem")
    .argument("[answer]", "the file with the right answer to that input")
    .option("--case <name>", "only this case, or this group of cases")
    .option("--bail", "stop a solution at its first failing case")
    .option("--verbose", "show each case's input, output and standard error")
    .option("--watch", "judge again whenever a source or a case changes")
    .option("--data <path>", DATA)
    .option("--command <line>", "judge this shell command in place of a source file")
    .option("--jobs <n>", "how many cases run at once", integerParser(1, 256), 1)
    .option("--junit <file>", "also write the report as JUnit XML")
    .action(async (_first, _second, _third, flags, { args }) => {
      if (flags.watch) finish(await (await import("./commands/watch.ts")).watch(context, args, flags, commandLine));
      else finish(await (await import("./commands/judge.ts")).judge(context, args, flags));
    });

  withProblemOptions(program.command("stress"))
    .description("search for an input that breaks a solution, and shrink it")
    .usage("SOURCE [BRUTE [GENERATOR]] [options]\n       triekit stress PROBLEM [SOLUTION] [options]")
    .argument("<source|problem>", `a source file; or ${PROBLEM}`)
    .argument("[brute|solution]", "a brute force after a source; a source file after a problem")
    .argument("[generator]", "a program that prints a random input")
    .option("--command <line>", "test this shell command in place of a source file")
    .option("--seed <n>", "repeat an earlier search", integerParser(0))
    .option(
      "--runs <n>",
      "how many inputs to try (default: 1000, or 6000 under a guess, within 20 s)",
      integerParser(1),
    )
    .option("--save", SAVE)
    .action((_first, _second, _third, flags, { args }) =>
      import("./commands/stress.ts").then(({ stress }) => stress(context, args, flags)).then(finish),
    );

  program
    .command("verify")
    .description("judge every solution that has changed, in a whole folder")
    .argument("[folders...]", "where to look for solutions with cases (default: this folder)")
    .option("--all", "also judge the solutions that have not changed")
    .option(
      "--jobs <n>",
      "how many builds or cases run at once (default: a build on each core, and one case)",
      integerParser(1, 256),
    )
    .option("--json", "print the report as JSON")
    .option("--junit <file>", "also write the report as JUnit XML")
    .action((folders, flags) =>
      import("./commands/verify.ts").then(({ verify }) => verify(context, folders, flags)).then(finish),
    );

  program
    .command("solve")
    .description("run a problem's solution, or a source file")
    .argument("<problem|file>", `${PROBLEM}; or a source file`)
    .argument("[input]", "a file to read in place of standard input")
    .option("--debug", DEBUG)
    .action((name, input, flags) => solve(context, name, input, flags).then(finish));

  program
    .command("new")
    .description("make a problem folder under ./problems")
    .argument("<id>", "the folder's name, such as hdu1000")
    .option("--lang <language>", LANG, "ts")
    .option("--checker", "also write a checker, for a problem with several right answers")
    .option("--interactive", "also write an interactor")
    .action((id, flags) =>
      import("./commands/new.ts").then(({ newProblem }) => newProblem(context, id, flags)).then(finish),
    );

  program
    .command("listen")
    .description("make problem folders from Competitive Companion")
    .option("--port <n>", "the port on localhost (default: 10043)", integerParser(0, 65535))
    .option("--lang <language>", LANG, "ts")
    .action((flags) => import("./commands/listen.ts").then(({ listen }) => listen(context, flags)).then(finish));
}

function addFormatCommands(program: Command, context: Context, finish: Finish): void {
  withProblemOptions(program.command("shrink"))
    .description("make a failing input small")
    .usage("SOURCE [BRUTE] [INPUT] [options]\n       triekit shrink PROBLEM SOLUTION [INPUT] [options]")
    .argument("<source|problem>", `a source file; or ${PROBLEM}`)
    .argument("[brute|solution]", "a brute force after a source; a source file after a problem")
    .argument("[input]", "the input's file; without one, the first case that fails")
    .option("--case <name>", "the input of this case")
    .option("--data <path>", DATA)
    .option("--save", SAVE)
    .action((_first, _second, _third, flags, { args }) =>
      import("./commands/shrink.ts").then(({ shrink }) => shrink(context, args, flags)).then(finish),
    );

  program
    .command("guess")
    .description("print an input.format that fits some inputs")
    .argument("<inputs...>", "input files; or a source or a problem, for its samples")
    .action((inputs) => import("./commands/guess.ts").then(({ guess }) => guess(context, inputs)).then(finish));

  program
    .command("validate")
    .description("check that inputs are legal")
    .argument("<source|problem>", `a source file; or ${PROBLEM}`)
    .argument("[inputs...]", "files; without any, all the problem's cases")
    .action((problem, inputs) =>
      import("./commands/validate.ts").then(({ validate }) => validate(context, problem, inputs)).then(finish),
    );

  program
    .command("generate")
    .description("print a legal input")
    .argument("<source|problem>", `a source file; or ${PROBLEM}`)
    .option("--seed <n>", "the same seed gives the same input", integerParser(0))
    .option("--max", "make an input of full size")
    .action((problem, flags) =>
      import("./commands/generate.ts").then(({ generate }) => generate(context, problem, flags)).then(finish),
    );
}

function addOtherCommands(program: Command, context: Context, finish: Finish): void {
  program
    .command("list")
    .description("list the problems, in an order to learn them in")
    .action(() => import("./commands/list.ts").then(({ list }) => list(context)).then(finish));

  program
    .command("draw")
    .description("draw the trie of some words, with each node's counts")
    .argument("[words...]", "without any, the words of standard input")
    .option("--compressed", "merge chains of single children")
    .option("--mermaid", "print a Mermaid diagram")
    .action((words, flags) =>
      import("./commands/draw.ts").then(({ draw }) => draw(context, words, flags)).then(finish),
    );

  program
    .command("bundle")
    .description("print one file to submit, with your own headers or modules in it")
    .argument("<problem|file>", "a problem, or a C, C++, TypeScript or JavaScript file")
    .option("--minify", "for a judge with a small limit on a source's size")
    .action((name, flags) =>
      import("./commands/bundle.ts").then(({ bundle }) => bundle(context, name, flags)).then(finish),
    );

  // The kit runs this command itself, in the background.
  program
    .command("precompile <task>", { hidden: true })
    .action(async (task) => (await import("./languages/native/precompiled.ts")).precompile(context, JSON.parse(task)));
}

function withProblemOptions(command: Command): Command {
  return withSettingFlags(command).option("--debug", DEBUG).option("--json", "print the report as JSON");
}

function integerParser(min: number, max = 2 ** 31 - 1): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${min} to ${max}.`);
  };
}
