// How large the items of an input are. A magnitude is a number without its sign, or a length that no number states.
import { abs, clamp, max } from "./arithmetic.ts";
import { type Block, type Format, forEachNode, type Item, type Repeat, type Value } from "./format.ts";
import { legalText } from "./read.ts";
import { applyEdit, type Leaf } from "./shrink/rebuild.ts";

/** The keys are those of `magnitudeName` and `lengthName`. */
export type Magnitudes = Map<string, bigint>;

/** An item such as `u:1..n` has no magnitude of its own, because it follows n. */
export function magnitudeName({ name, alphabet, choices, decimals, upper }: Item): string | undefined {
  if (choices || decimals > 0 || upper.variables.length > 0) return undefined;
  return alphabet ? `len(${name})` : name;
}

/** Names the length of a list, or of a repeat with no count. */
export function lengthName(part: Item | Repeat): string {
  return "name" in part ? `the length of ${part.name}` : "the number of iterations";
}

export function magnitudesOf(input: Block, nameOf = magnitudeName): Magnitudes {
  const found: Magnitudes = new Map();
  const add = (name: string, magnitude: bigint): void => {
    const greatest = found.get(name) ?? 0n;
    found.set(name, max(magnitude, greatest));
  };
  forEachNode(input, (node) => {
    if ("repeat" in node) {
      if (node.repeat.until) add(lengthName(node.repeat), BigInt(node.iterations.length));
      return;
    }
    for (const [index, item] of node.line.items.entries()) {
      const name = nameOf(item);
      const values = [node.values[index]].flat();
      if (item.maxCount) add(lengthName(item), BigInt(values.length));
      if (!name) continue;
      for (const value of values) {
        const magnitude = typeof value === "bigint" ? abs(value) : BigInt(value.length);
        add(name, magnitude);
      }
    }
  });
  return found;
}

export function isWithin(input: Block, limits: Magnitudes): boolean {
  if (limits.size === 0) return true;
  for (const [name, magnitude] of magnitudesOf(input)) {
    const limit = limits.get(name);
    if (limit !== undefined && magnitude > limit) return false;
  }
  return true;
}

/** Returns undefined if the result is illegal, or still over a limit. */
export function clampItems(format: Format, input: Block, limits: Magnitudes): string | undefined {
  const mapValue = ({ item, value }: Leaf): Value => {
    const limit = limits.get(magnitudeName(item) ?? "");
    if (limit === undefined) return value;
    return typeof value === "bigint" ? clamp(value, -limit, limit) : value.slice(0, Number(limit));
  };
  const clamped = applyEdit(input, { mapValue });
  return clamped && isWithin(clamped, limits) ? legalText(format, clamped) : undefined;
}
