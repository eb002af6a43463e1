import { cpus } from "node:os";
import { Argument, program } from "commander";
import { note, print, table } from "../../harness/report/terminal.ts";
import { bestMeter } from "../../harness/run/meter.ts";
import { withScratch } from "../../harness/system/cleanup.ts";
import { isExplained, UsageError } from "../../harness/system/errors.ts";
import { bugs } from "./bugs.ts";
import { commands } from "./commands.ts";
import { formats } from "./formats.ts";
import { library } from "./library.ts";
import { search } from "./search.ts";
import { solutions } from "./solutions.ts";

const GROUPS = { solutions, commands, formats, bugs, library, search };

const [chosen] = program
  .name("npm run bench --")
  .addArgument(new Argument("[groups...]", "without any, all").choices(Object.keys(GROUPS)))
  .parse().processedArgs;

try {
  if ((await bestMeter()).caveat) throw new UsageError("the benchmarks need a C and a C++ compiler");
  print(`Node ${process.version}, ${process.platform}, ${cpus().length} x ${cpus()[0]?.model}`);
  for (const name of chosen.length > 0 ? chosen : Object.keys(GROUPS))
    print(`\n${table(await withScratch(GROUPS[name]))}`);
} catch (error) {
  if (!isExplained(error)) throw error;
  note(`triekit: ${error.message}`);
  process.exitCode = 2;
}
