// The commands, their arguments and their flags. A command's code is imported only when it runs.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, CommanderError, type CommandOptions, InvalidArgumentError, type OptionValues } from "commander";
import type { CommandResult, RunCommand } from "./commands/command.ts";
import { flagsTakenByNpm } from "./commands/npm-flags.ts";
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
  const { version } = JSON.parse(readFileSync(join(kitRoot, "package.json"), "utf8"));
  const program = new Command("triekit")
    .description("Finds out why a contest solution fails, and the smallest input that shows it.")
    .addHelpText("before", EXAMPLES)
    .version(version, "-V, --version", "print the version")
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: (text) => context.terminal.write(text),
      writeErr: (text) => context.terminal.log(text.trimEnd()),
    })
    .helpCommand("help [command]", "show a command's arguments and flags")
    .exitOverride();
  const args = [...givenArgs];
  let result: CommandResult = {};
  const add: AddCommand = (name, load, options) => {
    const command = program.command(name, options);
    return command.action(async () => {
      const { run } = await load(command.opts());
      result = await run(context, command.args, command.opts() as never, args);
    });
  };
  for (const [heading, addCommands] of Object.entries(GROUPS)) {
    program.commandsGroup(heading);
    addCommands(add);
  }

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

type AddCommand = (
  name: string,
  load: (flags: OptionValues) => Promise<{ run: RunCommand }>,
  options?: CommandOptions,
) => Command;

const GROUPS = {
  "Every day:": addEverydayCommands,
  "Working with inputs:": addFormatCommands,
  "The rest:": addOtherCommands,
};

function addEverydayCommands(add: AddCommand): void {
  withProblemOptions(
    add("judge", ({ watch }) => (watch ? import("./commands/watch.ts") : import("./commands/judge.ts"))),
  )
    .description("judge a solution on its cases")
    .usage("SOURCE [INPUT [ANSWER]] [options]\n       triekit judge [PROBLEM [SOLUTION]] [options]")
    .argument("[source|problem]", `a source file; or ${PROBLEM}`)
    .argument("[input|solution]", "an input file after a source; a source file after a problem")
    .argument("[answer]", "the right answer to that input; without it, the run is only timed")
    .option("--case <name>", "only this case, or this group of cases")
    .option("--bail", "stop a solution at its first failing case")
    .option("--verbose", "show each case's input, output and standard error")
    .option("--watch", "judge again whenever a source or a case changes")
    .option("--data <path>", DATA)
    .option("--command <line>", "judge this shell command in place of a source file")
    .option("--jobs <n>", "how many cases run at once", integerParser(1, 256), 1)
    .option("--junit <file>", "also write the report as JUnit XML");

  withProblemOptions(add("stress", () => import("./commands/stress.ts")))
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
    .option("--save", SAVE);

  add("verify", () => import("./commands/verify.ts"))
    .description("judge every solution that has changed, in a whole folder")
    .argument("[folders...]", "where to look for solutions with cases (default: this folder)")
    .option("--all", "also judge the solutions that have not changed")
    .option(
      "--jobs <n>",
      "how many builds or cases run at once (default: a build on each core, and one case)",
      integerParser(1, 256),
    )
    .option("--json", "print the report as JSON")
    .option("--junit <file>", "also write the report as JUnit XML");

  add("solve", () => import("./commands/solve.ts"))
    .description("run a problem's solution, or a source file")
    .argument("<problem|file>", `${PROBLEM}; or a source file`)
    .argument("[input]", "a file to read in place of standard input")
    .option("--debug", DEBUG);

  add("new", () => import("./commands/new.ts"))
    .description("make a problem folder under ./problems")
    .argument("<id>", "the folder's name, such as hdu1000")
    .option("--lang <language>", LANG, "ts")
    .option("--checker", "also write a checker, for a problem with several right answers")
    .option("--interactive", "also write an interactor");

  add("listen", () => import("./commands/listen.ts"))
    .description("make problem folders from Competitive Companion")
    .option("--port <n>", "the port on localhost (default: 10043)", integerParser(0, 65535))
    .option("--lang <language>", LANG, "ts");
}

function addFormatCommands(add: AddCommand): void {
  withProblemOptions(add("shrink", () => import("./commands/shrink.ts")))
    .description("make a failing input small")
    .usage("SOURCE [BRUTE] [INPUT] [options]\n       triekit shrink PROBLEM SOLUTION [INPUT] [options]")
    .argument("<source|problem>", `a source file; or ${PROBLEM}`)
    .argument("[brute|solution]", "a brute force after a source; a source file after a problem")
    .argument("[input]", "the input's file; without one, the first case that fails")
    .option("--case <name>", "the input of this case")
    .option("--data <path>", DATA)
    .option("--save", SAVE);

  add("guess", () => import("./commands/guess.ts"))
    .description("print an input.format that fits some inputs")
    .argument("<inputs...>", "input files; or a source or a problem, for its samples");

  add("validate", () => import("./commands/validate.ts"))
    .description("check that inputs are legal")
    .argument("<source|problem>", `a source file; or ${PROBLEM}`)
    .argument("[inputs...]", "files; without any, all the problem's cases");

  add("generate", () => import("./commands/generate.ts"))
    .description("print a legal input")
    .argument("<source|problem>", `a source file; or ${PROBLEM}`)
    .option("--seed <n>", "the same seed gives the same input", integerParser(0))
    .option("--max", "make an input of full size");
}

function addOtherCommands(add: AddCommand): void {
  add("list", () => import("./commands/list.ts")).description("list the problems, in an order to learn them in");

  add("draw", () => import("./commands/draw.ts"))
    .description("draw the trie of some words, with each node's counts")
    .argument("[words...]", "without any, the words of standard input")
    .option("--compressed", "merge chains of single children")
    .option("--mermaid", "print a Mermaid diagram");

  add("bundle", () => import("./commands/bundle.ts"))
    .description("print one file to submit, with your own headers or modules in it")
    .argument("<problem|file>", "a problem, or a C, C++, TypeScript or JavaScript file")
    .option("--minify", "for a judge with a small limit on a source's size");

  // The kit runs this command itself, in the background.
  add("precompile <task>", () => import("./commands/precompile.ts"), { hidden: true });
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
