import type { Context } from "../system/context.ts";
import { CompileError, UnsupportedError } from "../system/errors.ts";
import type { BuildJob, BuildOutput } from "../system/language.ts";
import { CodePageError, readSource } from "./source-text.ts";
import { runTool } from "./tools.ts";

/** Checks the syntax. Then prints the path of the interpreter, and those of the user's modules that the script imports. */
const INSPECT_SCRIPT = `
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
    pass  # A broken import is reported when the script runs.
print(json.dumps([sys.executable, *(os.path.abspath(m.__file__) for m in finder.modules.values() if m.__file__)]))
`;

/** A Python source runs in place. `python3` may be a version manager's slow wrapper, so we find the real interpreter. */
export async function compile(context: Context, { tool, mainSource }: BuildJob): Promise<BuildOutput> {
  const name = context.shortPath(mainSource);
  const { text, isUnicode } = readSource(mainSource);
  if (/^#!.*python2/.test(text)) throw new UnsupportedError(`${name} is Python 2, not Python 3`);
  // Python accepts a code page only if the source declares it in one of its first two lines.
  if (!isUnicode && !/^(.*\r?\n)?\s*#.*coding[:=]/.test(text)) throw new CodePageError(name);

  const args = ["-I", "-X", "utf8", "-c", INSPECT_SCRIPT, mainSource];
  const { failed, stdout, output } = await runTool(context, tool.path, args);
  if (failed && /^\w+Error: /m.test(output)) throw new CompileError(name, context.shortenPaths(output));
  if (failed) throw new UnsupportedError(`${tool.path} does not run: ${output.split("\n")[0]}`);
  const [interpreter, ...modules]: string[] = JSON.parse(stdout);
  return { inputs: modules, launch: [interpreter], ownFiles: [mainSource, ...modules] };
}
