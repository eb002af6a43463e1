export function whyIllegal(input: string): string | undefined {
  const species = new Set(input.trim().split(/\s*\n\s*/)).size;
  return species > 10_000 ? `expected at most 10000 species, found ${species}` : undefined;
}
