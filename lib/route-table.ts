import { Trie } from "./trie/trie.ts";

/** A `RouteTable` maps IPv4 and IPv6 prefixes to values, and finds the longest prefix that matches an address. */
export class RouteTable<Value> {
  /** A key is the address family, "4" or "6", followed by the bits of the prefix. */
  readonly #keys = new Trie();
  readonly #values = new Map<string, Value>();

  get size(): number {
    return this.#values.size;
  }

  /**
   * Sets the value of a prefix. Bits after the prefix's length are ignored, so 10.1.2.3/8 is the same as 10.0.0.0/8.
   */
  set(cidr: string, value: Value): this {
    const key = prefixKey(cidr);
    if (!this.#values.has(key)) this.#keys.add(key);
    this.#values.set(key, value);
    return this;
  }

  /** Removes exactly this prefix, and keeps the longer prefixes inside it. Returns false if it is not in the table. */
  delete(cidr: string): boolean {
    const key = prefixKey(cidr);
    return this.#keys.delete(key) && this.#values.delete(key);
  }

  lookup(address: string): Value | undefined {
    const key = addressKey(String(address));
    if (!key) throw new SyntaxError(`expected an IPv4 or IPv6 address, got ${JSON.stringify(address)}`);
    return this.#values.get(this.#keys.longestPrefixOf(key) ?? "");
  }
}

function prefixKey(cidr: string): string {
  const [, address = "", length] = String(cidr).match(/^(.+)\/(0|[1-9]\d*)$/) ?? [];
  const key = addressKey(address);
  if (key && Number(length) < key.length) return key.slice(0, 1 + Number(length));
  throw new SyntaxError(`expected a prefix such as 10.0.0.0/8 or 2001:db8::/32, got ${JSON.stringify(cidr)}`);
}

function addressKey(address: string): string | undefined {
  const [family, bits] = address.includes(":") ? ["6", ipv6Bits(address)] : ["4", ipv4Bits(address)];
  return bits && family + bits;
}

/**
 * Returns the 32 bits of an address, or undefined if it is invalid. A number with a leading zero is invalid, because
 * some programs read it as octal.
 */
function ipv4Bits(address: string): string | undefined {
  const parts = address.split(".");
  if (parts.length !== 4 || !parts.every((part) => /^(0|[1-9]\d*)$/.test(part) && Number(part) < 256)) return undefined;
  return parts.map((part) => Number(part).toString(2).padStart(8, "0")).join("");
}

function ipv6Bits(address: string): string | undefined {
  const sides = address.split("::").map((side) => (side === "" ? [] : side.split(":")));
  const bits = sides.map((groups, side) =>
    groups.map((group, index) => {
      if (/^[\da-f]{1,4}$/i.test(group)) return Number.parseInt(group, 16).toString(2).padStart(16, "0");
      return side === sides.length - 1 && index === groups.length - 1 ? ipv4Bits(group) : undefined;
    }),
  );
  if (sides.length > 2 || bits.flat().includes(undefined)) return undefined;
  const [head, tail] = bits.map((groups) => groups.join(""));
  if (tail === undefined) return head.length === 128 ? head : undefined;
  return head.length + tail.length < 128 ? head + tail.padStart(128 - head.length, "0") : undefined;
}
