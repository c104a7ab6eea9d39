/** Disjoint sets of the integers below a size. */
export class UnionFind {
  /** A member's parent, or minus the set's size for its representative. */
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).fill(-1);
  }

  find(member: number): number {
    const { parent } = this;
    let node = member;
    while (parent[node] >= 0) {
      const above = parent[node];
      if (parent[above] >= 0) parent[node] = parent[above];
      node = above;
    }
    return node;
  }

  /** Returns false if the two were in one set already. */
  union(first: number, second: number): boolean {
    const { parent } = this;
    let large = this.find(first);
    let small = this.find(second);
    if (large === small) return false;
    if (parent[large] > parent[small]) [large, small] = [small, large];
    parent[large] += parent[small];
    parent[small] = large;
    return true;
  }

  sizeOf(member: number): number {
    return -this.parent[this.find(member)];
  }
}
