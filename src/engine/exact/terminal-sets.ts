import { withRoom } from "../graph/lists.js";
import { Random } from "../random.js";

/** Numbers sets of terminals as they come up, with no cap on how many terminals there are. Set `i` starts as `{i}`. */
export class TerminalSets {
  count = 0;
  /** Each set's members, as `width` words of bits. */
  words: Int32Array;
  readonly width: number;
  sizes = new Int32Array(64);
  /** The exclusive or of the members' random keys, so that a disjoint union's hash takes one step. */
  private hashes = new Int32Array(64);
  private table = new Int32Array(1024).fill(-1);

  constructor(terminalCount: number) {
    this.width = (terminalCount + 31) >> 5;
    this.words = new Int32Array(64 * this.width);
    const random = new Random(1);
    for (let member = 0; member < terminalCount; member++) {
      this.append(random.below(2 ** 32) | 0, 1);
      this.words[member * this.width + (member >> 5)] = 1 << (member & 31);
    }
  }

  has(set: number, member: number): boolean {
    return (this.words[set * this.width + (member >> 5)] & (1 << (member & 31))) !== 0;
  }

  /** The number of the union of two sets, or -1 if they overlap. */
  disjointUnion(first: number, second: number): number {
    const { width, words, table } = this;
    for (let word = 0; word < width; word++) if (words[first * width + word] & words[second * width + word]) return -1;
    const hash = this.hashes[first] ^ this.hashes[second];
    for (let slot = hash & (table.length - 1); table[slot] >= 0; slot = (slot + 1) & (table.length - 1)) {
      if (this.hashes[table[slot]] === hash && this.isUnion(table[slot], first, second)) return table[slot];
    }
    const union = this.append(hash, this.sizes[first] + this.sizes[second]);
    for (let word = 0; word < width; word++) {
      this.words[union * width + word] = words[first * width + word] | words[second * width + word];
    }
    return union;
  }

  private isUnion(set: number, first: number, second: number): boolean {
    const { width, words } = this;
    for (let word = 0; word < width; word++) {
      if (words[set * width + word] !== (words[first * width + word] | words[second * width + word])) return false;
    }
    return true;
  }

  private append(hash: number, size: number): number {
    const set = this.count++;
    this.words = withRoom(this.words, this.count * this.width);
    this.sizes = withRoom(this.sizes, this.count);
    this.hashes = withRoom(this.hashes, this.count);
    this.sizes[set] = size;
    this.hashes[set] = hash;
    if (2 * this.count > this.table.length) {
      this.table = new Int32Array(4 * this.table.length).fill(-1);
      for (let other = 0; other < set; other++) this.enter(other);
    }
    this.enter(set);
    return set;
  }

  private enter(set: number): void {
    const { table } = this;
    let slot = this.hashes[set] & (table.length - 1);
    while (table[slot] >= 0) slot = (slot + 1) & (table.length - 1);
    table[slot] = set;
  }
}
