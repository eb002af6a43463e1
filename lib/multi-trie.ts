import { Trie } from "./trie/trie.ts";

/**
 * A row stands for one added record. It holds a copy of the record's fields, so it still agrees with the tries if the
 * record changes later.
 */
interface Row<Item> {
  record: Item;
  values: string[];
  order: number;
}

interface Column<Item> {
  trie: Trie;
  rows: Map<string, Set<Row<Item>>>;
}

/**
 * A `MultiTrie` is a multiset of records. It has a trie for each field, so it can search by prefixes of several fields
 * at once.
 */
export class MultiTrie<Field extends string, Item extends Record<Field, string> = Record<Field, string>> {
  readonly #fields: Field[];
  readonly #columns: Column<Item>[];
  readonly #rowsOf = new Map<Item, Row<Item>[]>();
  #added = 0;

  constructor(fields: Iterable<Field>) {
    this.#fields = [...new Set(fields)];
    if (this.#fields.length === 0) throw new RangeError("expected at least one field");
    this.#columns = this.#fields.map(() => ({ trie: new Trie(), rows: new Map() }));
  }

  get size(): number {
    return this.#columns[0].trie.size;
  }

  add<Added extends Item>(record: Added): void {
    const row = {
      record,
      values: this.#fields.map((field) => requireString(field, record[field])),
      order: this.#added++,
    };
    // Adding a word 0 times only checks it. All fields are checked first, so an invalid one leaves every trie
    // unchanged.
    for (const [index, { trie }] of this.#columns.entries()) trie.add(row.values[index], 0);
    for (const [index, { trie, rows }] of this.#columns.entries()) {
      const value = row.values[index];
      trie.add(value);
      rows.set(value, (rows.get(value) ?? new Set<Row<Item>>()).add(row));
    }
    const own = this.#rowsOf.get(record) ?? [];
    own.push(row);
    this.#rowsOf.set(record, own);
  }

  /**
   * Removes one occurrence of this record, or else of a record with equal properties. Returns false if there is none.
   */
  delete<Deleted extends Item>(record: Deleted): boolean {
    const stored = this.#rowsOf.has(record) ? record : this.#findEqual(record);
    const own = stored && this.#rowsOf.get(stored);
    const row = own?.pop();
    if (!row) return false;
    if (own?.length === 0) this.#rowsOf.delete(row.record);
    for (const [index, { trie, rows }] of this.#columns.entries()) {
      const value = row.values[index];
      trie.delete(value);
      rows.get(value)?.delete(row);
      if (!trie.has(value)) rows.delete(value);
    }
    return true;
  }

  /**
   * Returns the records in which every field of the query starts with its given prefix, in the order that they were
   * added.
   */
  find(query: Partial<Record<Field, string>>): Item[] {
    const unknown = Object.keys(query).find((field) => !this.#fields.includes(field as Field));
    if (unknown !== undefined)
      throw new RangeError(`expected a field among ${this.#fields.join(", ")}, got ${unknown}`);
    const named = new Map(Object.entries(query));
    const prefixes = this.#fields.map((field) => requireString(field, named.get(field) ?? ""));

    // The candidates come from the field with the fewest matches. The other fields only filter those candidates.
    const matches = this.#columns.map(({ trie }, index) => trie.countPrefix(prefixes[index]));
    const rarest = matches.indexOf(Math.min(...matches));
    const { trie, rows } = this.#columns[rarest];
    return [...trie.words(prefixes[rarest])]
      .flatMap((value) => [...(rows.get(value) ?? [])])
      .filter(({ values }) => values.every((value, index) => value.startsWith(prefixes[index])))
      .sort((a, b) => a.order - b.order)
      .map(({ record }) => record);
  }

  #findEqual(record: Item): Item | undefined {
    const candidates = this.#columns.map(
      ({ rows }, index) => rows.get(record[this.#fields[index]]) ?? new Set<Row<Item>>(),
    );
    const keys = Object.keys(record) as (keyof Item)[];
    for (const { record: other } of candidates.sort((a, b) => a.size - b.size)[0]) {
      if (Object.keys(other).length === keys.length && keys.every((key) => Object.is(other[key], record[key])))
        return other;
    }
    return undefined;
  }
}

function requireString(field: string, value: unknown): string {
  if (typeof value === "string") return value;
  throw new TypeError(`expected a string in the field ${field}, got ${String(value)}`);
}
