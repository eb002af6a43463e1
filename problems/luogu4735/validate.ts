export function whyIllegal(input: string): string | undefined {
  const [sizes, , ...commands] = input.trim().split("\n");
  let length = Number.parseInt(sizes, 10);
  for (const [index, command] of commands.entries()) {
    const [kind, , last] = command.trim().split(/\s+/);
    if (kind === "A") length++;
    else if (Number(last) > length) return `line ${index + 3}: r is ${last}, but the array has only ${length} values`;
  }
  return undefined;
}
