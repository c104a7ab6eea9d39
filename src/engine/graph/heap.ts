/**
 * A four-way min-heap of integers. It has no decrease-key: callers push again and skip stale entries, which needs no
 * memory for each node and so makes a small search in a large graph cheap.
 */
export class Heap {
  size = 0;
  private keys = new Float64Array(256);
  private items = new Int32Array(256);

  /** The smallest key. The heap must not be empty. */
  get minKey(): number {
    return this.keys[0];
  }

  clear(): void {
    this.size = 0;
  }

  push(item: number, key: number): void {
    if (this.size === this.keys.length) this.grow();
    const { keys, items } = this;
    let place = this.size++;
    while (place > 0) {
      const parent = (place - 1) >> 2;
      if (keys[parent] <= key) break;
      keys[place] = keys[parent];
      items[place] = items[parent];
      place = parent;
    }
    keys[place] = key;
    items[place] = item;
  }

  /** Removes the item with the smallest key. Read `minKey` first to learn that key. */
  pop(): number {
    const { keys, items } = this;
    const top = items[0];
    const size = --this.size;
    const key = keys[size];
    let place = 0;
    for (let child = 1; child < size; child = 4 * place + 1) {
      let least = child;
      if (child + 3 < size) {
        // Arithmetic on the comparisons, because the processor cannot predict them as branches.
        const left = child + +(keys[child + 1] < keys[child]);
        const right = child + 2 + +(keys[child + 3] < keys[child + 2]);
        least = left + (right - left) * +(keys[right] < keys[left]);
      } else {
        for (let other = child + 1; other < size; other++) if (keys[other] < keys[least]) least = other;
      }
      if (keys[least] >= key) break;
      keys[place] = keys[least];
      items[place] = items[least];
      place = least;
    }
    keys[place] = key;
    items[place] = items[size];
    return top;
  }

  private grow(): void {
    const keys = new Float64Array(2 * this.size);
    const items = new Int32Array(2 * this.size);
    keys.set(this.keys);
    items.set(this.items);
    this.keys = keys;
    this.items = items;
  }
}
