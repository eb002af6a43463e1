// Judges use different standards. For example, `gets` builds on HDU but not as C++17, and it must not be a CE here.
// So when the usual standard rejects a source, all the others are tried. That takes seconds, and we skip it only when
// we can show that the error is a typo. If this file misses a typo, the message comes later but the verdict is the same.

export const STANDARDS: Record<string, { usual: string; others: string[] }> = {
  cpp: { usual: "gnu++17", others: ["gnu++2a", "gnu++14", "gnu++2b", "gnu++11", "gnu++98"] },
  c: { usual: "gnu17", others: ["gnu2x", "gnu99", "gnu89"] },
};

/** The library only gains names after the last of these standards, and only loses names after the first. */
const LIBRARY_STANDARDS = ["gnu++11", "gnu++2b"];

/** These match the wording of GCC and of clang. */
const UNKNOWN_NAME = [
  /^[‘'](\w+)[’'] (?:was not declared|has not been declared|does not name a|is not a member of|in namespace)/,
  /(?:no member named|undeclared identifier|unknown type name) [‘'](\w+)[’']/,
];
const PUNCTUATION_ERROR = /^expected [‘'][;,)\]}][’']|^stray |^missing terminating|No such file|file not found/;
const LINKER_ERROR = /undefined reference|Undefined symbols|relocation|multiple definition|cannot find -l/;
const MENTIONS_STANDARD = /^\S.*(only available|-std=|C\+\+\d\d)/m;

interface CompilerError {
  line: number;
  column: number;
  text: string;
}

function errorsIn(output: string): CompilerError[] {
  return [...output.matchAll(/^\S.*?:(\d+)(?::(\d+))?: (?:fatal )?error: (.*)/gm)].map(([, line, column, text]) => ({
    line: Number(line),
    column: Number(column ?? 0),
    text,
  }));
}

/**
 * Whether no C++ standard can accept the source. `code` is the user's own code. `readLibrary` returns the preprocessed
 * text of the headers that the source includes under a standard.
 */
export async function isTypo(
  output: string,
  code: string,
  readLibrary: (standard: string) => Promise<string | undefined>,
): Promise<boolean> {
  if (MENTIONS_STANDARD.test(output) || /__cplusplus|__cpp_/.test(code)) return false;
  const errors = errorsIn(output);
  if (errors.length === 0) return LINKER_ERROR.test(output);
  const [first, ...later] = errors.map(({ text }) =>
    UNKNOWN_NAME.map((pattern) => text.match(pattern)?.[1]).find(Boolean),
  );
  if (!first) return PUNCTUATION_ERROR.test(errors[0].text);
  // A name is a typo if the library does not have it under any standard.
  const names = new RegExp(`\\b(${[first, ...later.filter(Boolean)].join("|")})\\b`);
  const libraries = await Promise.all(LIBRARY_STANDARDS.map(readLibrary));
  return libraries.every((library) => library !== undefined && !names.test(library));
}

/** The author most likely meant the standard that gives the fewest errors, or else the one whose first error is latest. */
export function likeliestFailure(outputs: string[]): string {
  const isUnknownStandard = /^\S.*(unrecognized command.line option .{1,3}-std=|invalid value .* in .-std=)/m;
  const failures = outputs
    .filter((output) => !isUnknownStandard.test(output))
    .map((output) => ({ output, errors: errorsIn(output) }));
  const position = ([first]: CompilerError[]): number => (first ? 1000 * first.line + first.column : 0);
  failures.sort((a, b) => a.errors.length - b.errors.length || position(b.errors) - position(a.errors));
  return failures[0]?.output ?? outputs[0];
}
