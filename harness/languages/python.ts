import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { CompileError, UnsupportedError } from "../system/errors.ts";
import { readText } from "../system/files.ts";
import { shortPath } from "../system/places.ts";
import { type Job, LAUNCH } from "./job.ts";
import { callTool } from "./tools.ts";

/** Checks the syntax, then prints the real interpreter and the modules that the script imports from its own folder. */
const INSPECT = `
import json, modulefinder, os, sys, traceback
script = sys.argv[1]
finder = modulefinder.ModuleFinder([os.path.dirname(script)])
try:
    compile(open(script, "rb").read(), script, "exec")
except (SyntaxError, ValueError) as error:
    sys.exit("".join(traceback.format_exception_only(type(error), error)).rstrip())
try:
    finder.run_script(script)
except Exception:
    pass  # A broken import is the run's to report.
print(json.dumps([sys.executable, *(module.__file__ for module in finder.modules.values() if module.__file__)]))
`;

/** Python runs in place. What is on the PATH may be a version manager's slow wrapper, so the build looks behind it. */
export async function compilePython({ tool, entry, folder }: Job): Promise<string[]> {
  if (/^#!.*python2/.test(readText(entry))) throw new UnsupportedError(`${shortPath(entry)} is Python 2, not Python 3`);
  const { failed, stdout, message } = await callTool(tool, ["-I", "-X", "utf8", "-c", INSPECT, entry]);
  if (failed && /^\w+Error: /m.test(message)) throw new CompileError(shortPath(entry), message);
  if (failed) throw new UnsupportedError(`${tool} does not run: ${message.split("\n")[0]}`);
  const [interpreter, ...modules]: string[] = JSON.parse(stdout);
  writeFileSync(join(folder, LAUNCH), JSON.stringify([interpreter, "-B", "-X", "utf8", entry]));
  return modules;
}
