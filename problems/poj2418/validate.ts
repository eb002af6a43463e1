export function whyIllegal(input: string): string | undefined {
  const species = new Set(
    input
      .trim()
      .split("\n")
      .map((name) => name.trim()),
  ).size;
  return species > 10_000 ? `expected at most 10000 species, found ${species}` : undefined;
}
