const given = new Set<string>();
let listener: ((text: string) => void) | undefined;

/** Names something that bears on a verdict, or might, and was not used. Each is said once. */
export function notice(text: string): void {
  if (given.has(text)) return;
  given.add(text);
  listener?.(text);
}

export function onNotice(listen: (text: string) => void): void {
  listener = listen;
}

export function noticesSoFar(): string[] {
  return [...given];
}

/** The first few, and how many more there are. */
export function someOf(names: string[]): string {
  return names.slice(0, 3).join(", ") + (names.length > 3 ? ` and ${names.length - 3} more` : "");
}
