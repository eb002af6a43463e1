export function whyIllegal(input: string): string | undefined {
  const [, ...queries] = input.trim().split("\n");
  const members = new Set<string>();
  for (const [index, query] of queries.entries()) {
    const [kind, value] = query.trim().split(/\s+/);
    if (kind === "0") members.add(value);
    if (kind === "1") members.delete(value);
    if (kind === "2" && members.size === 0) return `line ${index + 2}: the set is asked while it is empty`;
  }
  return undefined;
}
