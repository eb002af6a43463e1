import type { Context } from "../system/context.ts";
import { CompileError, UnsupportedError } from "../system/errors.ts";
import type { BuildJob, BuildOutput } from "../system/language.ts";
import { CodePageError, readSource } from "./source-text.ts";
import { runTool } from "./tools.ts";

/**
 * Checks the syntax. Then prints the path of the interpreter, the user's modules that the script imports, the paths
 * where a new module would hide one of them, and whether it imports an installed package.
 */
const INSPECT_SCRIPT = `
import json, modulefinder, os, sys, traceback
script = sys.argv[1]
folders = [os.path.abspath(f) for f in [os.path.dirname(script), *os.getenv("PYTHONPATH", "").split(os.pathsep)] if f]
finder = modulefinder.ModuleFinder(folders)
is_complete = True
try:
    compile(open(script, "rb").read(), script, "exec")
except (SyntaxError, ValueError) as error:
    sys.exit("".join(traceback.format_exception_only(type(error), error)).rstrip())
try:
    finder.run_script(script)
except Exception:
    is_complete = False  # A broken import is reported when the script runs.
names = {name.split(".")[0] for name in [*finder.modules, *finder.badmodules]} - {"__main__"}
def is_standard(name):
    library = os.path.dirname(os.__file__)
    paths = [os.path.join(library, name + ending) for ending in ("", ".py")]
    return name in getattr(sys, "stdlib_module_names", sys.builtin_module_names) or any(map(os.path.exists, paths))
print(json.dumps({
    "interpreter": sys.executable,
    "modules": [os.path.abspath(m.__file__) for m in finder.modules.values() if m.__file__],
    "searched": [os.path.join(f, *end) for f in folders for n in sorted(names) for end in ([n + ".py"], [n, "__init__.py"])],
    "isComplete": is_complete and all(name in finder.modules or is_standard(name) for name in names),
}))
`;

interface Inspection {
  interpreter: string;
  modules: string[];
  searched: string[];
  isComplete: boolean;
}

const LOADS_AT_RUN_TIME =
  /\bsys\.(path|argv\[0\])|\b(importlib|runpy|__import__|__file__|addsitedir|exec)\b|\bfrom sys import.*\bpath\b/;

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
  const { interpreter, modules, searched, isComplete }: Inspection = JSON.parse(stdout);
  const ownFiles = [mainSource, ...modules];
  const hasUnknownInputs = !isComplete || ownFiles.some((file) => LOADS_AT_RUN_TIME.test(readSource(file).text));
  return { inputs: [...modules, ...searched], launch: [interpreter], ownFiles, hasUnknownInputs };
}
