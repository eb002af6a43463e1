import type { Trie } from "../../lib/index.ts";
import { UsageError } from "../system/errors.ts";
import { escapeText, type Terminal } from "../system/terminal.ts";

export interface Shape {
  label: string;
  passes: number;
  ends: number;
  children: Shape[];
}

/** Each level is indented further, so the size of a drawing grows with the square of its depth. */
const MAX_DEPTH = 2000;

/** With `compressed`, a node that no word ends at is merged with its only child. */
export function shapeOf(trie: Trie, compressed: boolean): Shape {
  return trie.walk<Shape>(({ character, depth, passes, ends, children }) =>
    compressed && depth > 0 && ends === 0 && children.length === 1
      ? { ...children[0], label: character + children[0].label }
      : { label: character, passes, ends, children },
  );
}

const counts = ({ passes, ends }: Shape): string => `pass ${passes}${ends > 0 ? `, end ${ends}` : ""}`;
const labelOf = ({ label }: Shape): string => (label === "" ? "(root)" : escapeText(label).replaceAll(" ", "␣"));

export function drawTree(terminal: Terminal, root: Shape): string {
  const lines: string[] = [];
  const stack = [{ shape: root, branch: "", indent: "" }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { shape, branch, indent } = next;
    if (indent.length > 3 * MAX_DEPTH)
      throw new UsageError(`the tree is over ${MAX_DEPTH} levels deep: try --compressed`);
    const colour = shape.ends > 0 ? "green" : "dim";
    lines.push(`${branch}${labelOf(shape)}  ${terminal.paint(colour, counts(shape))}`);
    for (const [fromLast, child] of shape.children.toReversed().entries()) {
      const isLastChild = fromLast === 0;
      const fork = isLastChild ? "└─ " : "├─ ";
      const below = isLastChild ? "   " : "│  ";
      stack.push({ shape: child, branch: indent + fork, indent: indent + below });
    }
  }
  return lines.join("\n");
}

/** A node where a word ends is drawn with round corners. */
export function drawMermaid(root: Shape): string {
  const lines = ["graph TD"];
  const shapes = [root];
  for (const [index, shape] of shapes.entries()) {
    // Mermaid reads quotes, HTML and Markdown in a label, so only letters and digits are written as they are.
    const label = labelOf(shape).replace(/[^\p{L}\p{N}()]/gu, (character) => `#${character.codePointAt(0)};`);
    const text = `"${label}<br>${counts(shape)}"`;
    const box = shape.ends > 0 ? `([${text}])` : `[${text}]`;
    lines.push(`  n${index}${box}`);
    for (const child of shape.children) {
      const childIndex = shapes.length;
      shapes.push(child);
      lines.push(`  n${index} --> n${childIndex}`);
    }
  }
  return lines.join("\n");
}
