/** Returns the array itself if it has at least this length, or else a longer copy with spare capacity. */
export function grown(array: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  if (length <= array.length) return array;
  // The spare capacity costs no memory until it is written, because only then does the system provide its pages.
  const larger = new Int32Array(4 * length);
  larger.set(array);
  return larger;
}
