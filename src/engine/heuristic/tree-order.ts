import type { EditableTree } from "./editable-tree.js";

/**
 * A tree's nodes in depth-first order. A subtree is then a range of places, and the inner nodes of the key path above a
 * key node come just before it.
 */
export class TreeOrder {
  size = 0;
  /** The node at each place. */
  readonly nodeAt: Int32Array;
  readonly placeOf: Int32Array;
  /** By place: where the subtree ends. The children of a place start just after it, each where the last one ends. */
  readonly end: Int32Array;
  /** By place: where the key path that holds it starts, just below a key node. */
  readonly pathStart: Int32Array;
  /** By the place where a key path starts: the key node at its lower end. */
  readonly pathEnd: Int32Array;
  /** By the place where a key path starts: the weight of its edges and inner nodes. */
  readonly pathCost: Float64Array;
  private readonly nextSibling: Int32Array;
  private readonly firstChild: Int32Array;

  constructor(private readonly tree: EditableTree) {
    const { nodeCount } = tree.graph;
    this.nodeAt = new Int32Array(nodeCount);
    this.placeOf = new Int32Array(nodeCount);
    this.end = new Int32Array(nodeCount);
    this.pathStart = new Int32Array(nodeCount);
    this.pathEnd = new Int32Array(nodeCount);
    this.pathCost = new Float64Array(nodeCount);
    this.nextSibling = new Int32Array(nodeCount);
    this.firstChild = new Int32Array(nodeCount);
  }

  update(): void {
    const { tree, nodeAt, placeOf, end, pathStart, pathEnd, pathCost, firstChild, nextSibling } = this;
    const { parent, exit } = tree;
    const { terminals, weight, nodeWeight } = tree.graph;
    for (const node of tree.nodes) {
      if (parent[node] < 0) continue;
      // Children are stored plus one, so that the walk below leaves `firstChild` all zero for the next update.
      nextSibling[node] = firstChild[parent[node]];
      firstChild[parent[node]] = node + 1;
    }
    let size = 1;
    nodeAt[0] = terminals[0];
    placeOf[terminals[0]] = 0;
    for (let node = terminals[0]; node >= 0; ) {
      const child = firstChild[node] - 1;
      if (child < 0) {
        end[placeOf[node]] = size;
        node = parent[node];
        continue;
      }
      firstChild[node] = nextSibling[child];
      const startsPath = tree.isKey(node);
      const start = startsPath ? size : pathStart[size - 1];
      pathStart[size] = start;
      pathEnd[start] = size;
      pathCost[start] = weight[exit[child]] + (startsPath ? 0 : pathCost[start] + nodeWeight[node]);
      placeOf[child] = size;
      nodeAt[size++] = child;
      node = child;
    }
    this.size = size;
  }
}
