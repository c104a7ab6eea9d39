/** A copy of an array with room for at least `needed` entries, or the array itself if it has that room. */
export function withRoom<List extends Int32Array | Float64Array | Float32Array>(list: List, needed: number): List {
  if (needed <= list.length) return list;
  const larger = new (list.constructor as new (length: number) => List)(Math.max(needed, 2 * list.length));
  larger.set(list);
  return larger;
}
