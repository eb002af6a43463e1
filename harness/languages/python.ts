import { CompileError, UnsupportedError } from "../system/errors.ts";
import { shortPath, withShortPaths } from "../system/places.ts";
import { readSource } from "../system/text.ts";
import { notUnicode } from "./encoding.ts";
import { type Job, writeNotes } from "./language.ts";
import { callTool } from "./tools.ts";

/** Checks the syntax, then prints the real interpreter and the modules that the script imports from its own folder. */
const INSPECT = `
import json, modulefinder, os, sys, traceback
script = sys.argv[1]
finder = modulefinder.ModuleFinder([os.path.dirname(script), *filter(None, os.getenv("PYTHONPATH", "").split(os.pathsep))])
try:
    compile(open(script, "rb").read(), script, "exec")
except (SyntaxError, ValueError) as error:
    sys.exit("".join(traceback.format_exception_only(type(error), error)).rstrip())
try:
    finder.run_script(script)
except Exception:
    pass  # A broken import is the run's to report.
print(json.dumps([sys.executable, *(os.path.abspath(m.__file__) for m in finder.modules.values() if m.__file__)]))
`;

/** Python runs in place. What is on the PATH may be a version manager's slow wrapper, so the build looks behind it. */
export async function checkPython({ tool, entry, folder }: Job): Promise<string[]> {
  const { text, isUnicode } = readSource(entry);
  if (/^#!.*python2/.test(text)) throw new UnsupportedError(`${shortPath(entry)} is Python 2, not Python 3`);
  // Python itself takes a code page only if the source declares it, even in a comment.
  if (!isUnicode && !/^(.*\r?\n)?\s*#.*coding[:=]/.test(text)) throw notUnicode(entry);
  const { failed, stdout, message } = await callTool(tool.path, ["-I", "-X", "utf8", "-c", INSPECT, entry]);
  if (failed && /^\w+Error: /m.test(message)) throw new CompileError(shortPath(entry), withShortPaths(message));
  if (failed) throw new UnsupportedError(`${tool.path} does not run: ${message.split("\n")[0]}`);
  const [interpreter, ...modules]: string[] = JSON.parse(stdout);
  writeNotes(folder, { launch: [interpreter], ownFiles: [entry, ...modules] });
  return modules;
}
