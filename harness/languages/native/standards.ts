// Judges use different standards. For example, `gets` builds on HDU but not as C++17, and it must not be a CE here.
// So we use the first standard that accepts the source, and we try another standard only if that could help.

const STANDARDS: Record<string, { usual: string; newer: string[]; older: string[] }> = {
  cpp: { usual: "gnu++17", newer: ["gnu++2a", "gnu++2b"], older: ["gnu++11", "gnu++98"] },
  c: { usual: "gnu17", newer: ["gnu2x"], older: ["gnu99", "gnu89"] },
};

const anyOf = (names: string): RegExp => new RegExp(`\\b(${names.trim().split(/\s+/).join("|")})\\b`);

/** Names that C++17 has removed, and words that it has reserved. */
const OLDER = anyOf(`
  gets random_shuffle auto_ptr bind1st bind2nd ptr_fun mem_fun\\w* unary_function binary_function register ambiguous
  redeclared constexpr decltype nullptr alignas alignof noexcept static_assert thread_local`);

/** Names that came after C++17. */
const NEWER = anyOf(`
  concept requires consteval constinit co_await co_yield co_return char8_t u8string\\w* \\w*coroutine\\w* suspend_\\w+
  ranges views span mdspan dynamic_extent numbers format\\w* vformat\\w* print println expected_t unexpected generator
  flat_\\w+ source_location stacktrace jthread stop_\\w+ latch barrier \\w+_semaphore atomic_\\w+ osyncstream \\w*spanstream
  popcount count[lr]_\\w+ bit_(width|ceil|floor|cast) has_single_bit rot[lr] byteswap endian midpoint lerp ssize
  erase erase_if contains starts_with ends_with to_array to_address to_underlying shift_left shift_right unreachable
  cmp_\\w+ in_range bind_front bind_back identity \\w+_ordering \\w+_order \\w*three_way\\w* is_(eq|neq|lt|lteq|gt|gteq)
  integral \\w+_integral floating_point same_as convertible_to derived_from \\w+_with \\w*invocable predicate \\w*regular
  \\w*ordered \\w*comparable \\w*constructible\\w* \\w*copyable movable \\w+_iterator\\w* \\w*sentinel\\w* iter_\\w+ \\w*sortable
  remove_cvref\\w* type_identity\\w* common_reference\\w* unwrap_\\w+ is_\\w+_v is_constant_evaluated construct_at
  \\w+_for_overwrite \\w+_range from_range\\w* and_then or_else transform move_only_function invoke_r forward_like view
  \\w+_view fold_\\w+ chrono assume_aligned resize_and_overwrite bool true false typeof_unqual`);

/** Words and signs whose meaning depends on the standard, so that a syntax error near them may too. */
const DATED_SYNTAX =
  /\b(concept|requires|const(eval|init)|co_\w+|char8_t|using\s+enum|this\s+auto|typename\s+\w+::|explicit\s*\(|import)\b|<=>|\bfor\s*\([^;()]*(\([^;]*\))?[^;()]*;[^;]*[^:]:[^:][^;]*\)|\]\s*(<[^;]*>\s*\(|static|mutable|->)|\d[uU]?[zZ]\b|#\s*elifn?def/;

/** Errors, as GCC and clang word them, that no standard takes away unless they are about one of the names above. */
const NAME_ERROR =
  /was not declared|undeclared|has not been declared|does not name a|unknown type name|is not a member of|no member named|No such file|file not found/;
const SYNTAX_ERROR =
  /^expected |^stray |^missing terminating|without a previous|^extraneous|^invalid (preprocessing|suffix)/;
const TYPE_ERROR =
  /^(invalid (conversion|types|operands)|cannot convert|too (few|many) arguments to|lvalue required|assignment of read-only|redeclaration of|redefinition of|request for member|return-statement|no match for .operator(>>|<<|=|\+|-|\*).\s)/;

/** Each error's line, with the place cut off. The linker's complaints are not among them. */
function errorsIn(message: string): { file: string; text: string }[] {
  return [...message.matchAll(/^(\S.*?):\d+(?::\d+)?: (?:fatal )?error: (.*)/gm)].map(([, file, text]) => ({
    file,
    text,
  }));
}

export function usualStandard(language: string): string {
  return STANDARDS[language].usual;
}

/** All but the usual one, the likeliest first. */
export function otherStandards(language: string, message: string): string[] {
  const { newer, older } = STANDARDS[language];
  const looksOld = isUnknownStandard(message) || errorsIn(message).some(({ text }) => OLDER.test(text));
  return looksOld ? [...older, ...newer] : [...newer, ...older];
}

/** Whether the compiler is too old for the standard that it was given. */
export function isUnknownStandard(message: string): boolean {
  return /^\S.*(unrecognized command.line option .{1,3}-std=|invalid value .* in .-std=)/m.test(message);
}

/** Whether the build would fail under any standard. `code` is the user's, and `isOwn` knows their files. */
export function isPlainMistake(message: string, code: string, isOwn: (file: string) => boolean): boolean {
  const errors = errorsIn(message);
  if (errors.length === 0)
    return /undefined reference|Undefined symbols|relocation|multiple definition|cannot find -l/.test(message);
  // What the compiler suggests, and the types that it spells out, are not what the error is about.
  const subject = (text: string): string => text.split("; did you mean")[0].replace(/ \{aka .*?\}/g, "");
  const isDated = ({ text }: { text: string }): boolean =>
    /std=|C\+\+\d\d/.test(text) ||
    OLDER.test(subject(text)) ||
    (NAME_ERROR.test(text) && (NEWER.test(subject(text)) || /expected/.test(text)));
  if (errors.some(isDated) || /^\S.*(only available|-std=)/m.test(message)) return false;
  if (!errors.every(({ file }) => isOwn(file))) return false;
  const [{ text }] = errors; // The later ones may only follow from it.
  return TYPE_ERROR.test(text) || ((NAME_ERROR.test(text) || SYNTAX_ERROR.test(text)) && !DATED_SYNTAX.test(code));
}

/** The standard with the fewest errors is the one that the author meant. */
export function likeliestFailure(messages: string[]): string {
  const known = messages.filter((message) => !isUnknownStandard(message));
  const weight = (message: string): number =>
    errorsIn(message).reduce((sum, { text }) => sum + (OLDER.test(text) || NEWER.test(text) ? 1.5 : 1), 0);
  return known.sort((a, b) => weight(a) - weight(b))[0] ?? messages[0];
}
