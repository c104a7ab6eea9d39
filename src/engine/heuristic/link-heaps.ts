/** Pairing heaps of arcs by length, which merge in constant time. A heap is named by its top entry, or -1 if empty. */
export class LinkHeaps {
  readonly arc: number[] = [];
  readonly length: number[] = [];
  private readonly child: number[] = [];
  private readonly sibling: number[] = [];
  private count = 0;

  clear(): void {
    this.count = 0;
  }

  add(heap: number, arc: number, length: number): number {
    const entry = this.count++;
    this.arc[entry] = arc;
    this.length[entry] = length;
    this.child[entry] = this.sibling[entry] = -1;
    return this.merge(heap, entry);
  }

  merge(first: number, second: number): number {
    if (first < 0) return second;
    if (second < 0) return first;
    const top = this.length[second] < this.length[first] ? second : first;
    const below = first + second - top;
    this.sibling[below] = this.child[top];
    this.child[top] = below;
    return top;
  }

  withoutTop(heap: number): number {
    const { sibling } = this;
    let pairs = -1;
    for (let first = this.child[heap]; first >= 0; ) {
      const second = sibling[first];
      const next = second < 0 ? -1 : sibling[second];
      const pair = this.merge(first, second);
      sibling[pair] = pairs;
      pairs = pair;
      first = next;
    }
    let merged = -1;
    while (pairs >= 0) {
      const next = sibling[pairs];
      merged = this.merge(merged, pairs);
      pairs = next;
    }
    return merged;
  }
}
