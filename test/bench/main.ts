import { cpus } from "node:os";
import { Argument, program } from "commander";
import { table } from "../../harness/report/width.ts";
import { meterOf } from "../../harness/run/run.ts";
import { isUserFacing, UsageError } from "../../harness/system/errors.ts";
import { bugs, slow } from "./bugs.ts";
import { commands } from "./commands.ts";
import { formats } from "./formats.ts";
import { library } from "./library.ts";
import { context } from "./measure.ts";
import { search } from "./search.ts";
import { solutions } from "./solutions.ts";
import { verify } from "./verify.ts";

const GROUPS = { solutions, commands, verify, formats, bugs, slow, library, search };

const [chosen] = program
  .name("npm run bench --")
  .addArgument(new Argument("[groups...]", "without any, all").choices(Object.keys(GROUPS)))
  .parse().processedArgs;

// With these, each start of Node can take three times as long.
for (const name of ["NODE_EXTRA_CA_CERTS", "NODE_OPTIONS"]) delete process.env[name];

try {
  if ((await meterOf(context)).caveat) throw new UsageError("the benchmarks need a C and a C++ compiler");
  console.log(`Node ${process.version}, ${process.platform}, ${cpus().length} x ${cpus()[0]?.model}`);
  for (const name of chosen.length > 0 ? chosen : Object.keys(GROUPS))
    console.log(`\n${table(await context.cleanup.withTempFolder(GROUPS[name]))}`);
} catch (error) {
  if (!isUserFacing(error)) throw error;
  console.error(`triekit: ${error.message}`);
  process.exitCode = 2;
}
