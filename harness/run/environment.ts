// A program gets a neutral environment, as on a judge. Variables such as LANG, RUST_BACKTRACE and JAVA_TOOL_OPTIONS
// would make its verdict depend on the user's shell.
import { delimiter, resolve } from "node:path";

/** A program cannot start, or cannot write a temporary file, without these. */
const SYSTEM_VARIABLE =
  /^(USER(NAME|PROFILE)?|TE?MP(DIR)?|System(Root|Drive)|windir|ComSpec|PATHEXT|OS|(LOCAL)?APPDATA|Program(Files|Data).*|NUMBER_OF_PROCESSORS|PROCESSOR_\w+|WINE\w*)$/i;
/** People set these so that a program finds its code: PATH, PYTHONPATH, JAVA_HOME, RUBYLIB and the like. */
const CODE_LOCATION =
  /^(?!LOCPATH$|NLSPATH$|PYTHONSAFEPATH$)(\w*(PATH|HOME|ROOT|LIB|_PREFIX)|VIRTUAL_ENV|PYTHONUSERBASE|(PY|RB)ENV_VERSION|RUSTUP_TOOLCHAIN|ASDF_\w+)$/i;
/** A program runs in a temporary folder, so the relative paths in these lists are made absolute. */
const PATH_LIST = /^(PYTHONPATH|NODE_PATH|CLASSPATH|MONO_PATH|(DY)?LD_LIBRARY_PATH|PERL5LIB|RUBYLIB)$/;

const LOCALE = process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8";
export const NEUTRAL_LOCALE = { LANG: LOCALE, LC_ALL: LOCALE };

export function programEnvironment(): NodeJS.ProcessEnv {
  const env: NodeJS.ProcessEnv = { ...NEUTRAL_LOCALE, TZ: "UTC" };
  for (const [name, value] of Object.entries(process.env)) {
    if (!value || !(SYSTEM_VARIABLE.test(name) || CODE_LOCATION.test(name))) continue;
    const paths = PATH_LIST.test(name) ? value.split(delimiter).map((path) => path && resolve(path)) : [value];
    env[name] = paths.join(delimiter);
  }
  return env;
}
