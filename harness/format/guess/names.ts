// Gives each field of a guessed format the name that a statement would give it.
import type { Count, Field } from "./shape.ts";

/** The letters for each role, in the order in which they are taken. */
const LETTERS = { cases: "t", count: "nmkq", endpoint: "uv", range: "lr", array: "abcd", word: "s", number: "xyzw" };

export type Role = keyof typeof LETTERS;

export class Names {
  private readonly byField = new Map<Field, string>();
  private readonly taken = new Set<string>();

  /** Returns a name that is still free. When the role's letters are used up, they come again with a number. */
  take(role: Role): string {
    for (let round = 1; ; round++) {
      const names = [...LETTERS[role]].map((letter) => (round > 1 ? letter + round : letter));
      const free = names.find((name) => !this.taken.has(name));
      if (!free) continue;
      this.taken.add(free);
      return free;
    }
  }

  assign(field: Field, role: Role): string {
    const name = this.take(role);
    this.byField.set(field, name);
    return name;
  }

  /** The field must have its name already. */
  of(field: Field): string {
    return this.byField.get(field) as string;
  }

  /** The count as a format writes it, such as "n-1". */
  writeCount({ write, operands }: Count): string {
    return write(...operands.map((operand) => this.of(operand)));
  }
}
