import type { Graph, Tree } from "../graph/graph.js";
import { Heap } from "../graph/heap.js";
import type { Meter } from "../meter.js";

/** A tree that points toward the first terminal, for searches that change it in place. It needs two terminals. */
export class EditableTree {
  /** The arc toward the root, or -1 at the root and outside the tree. */
  readonly exit: Int32Array;
  /** The head of that arc, or -1. */
  readonly parent: Int32Array;
  /** 0 outside the tree. */
  readonly degree: Int32Array;
  cost = 0;
  private readonly heap = new Heap();
  private readonly order: Int32Array;

  constructor(
    readonly graph: Graph,
    private readonly meter: Meter,
  ) {
    this.exit = new Int32Array(graph.nodeCount);
    this.parent = new Int32Array(graph.nodeCount);
    this.degree = new Int32Array(graph.nodeCount);
    this.order = new Int32Array(graph.nodeCount);
  }

  /** Becomes a minimum spanning tree of a tree's nodes, without needless leaves. */
  load(tree: Tree): void {
    const { head, twin, nodeCount } = this.graph;
    const used = new Uint8Array(nodeCount);
    for (const arc of tree.arcs) used[head[arc]] = used[head[twin[arc]]] = 1;
    this.span(used);
  }

  /** The same for the marked nodes, which must connect the terminals. Clears the marks that it reaches. */
  span(used: Uint8Array): void {
    const { firstArc, head, twin, weight, nodeWeight, isTerminal, terminals, nodeCount } = this.graph;
    const { exit, parent, degree, heap, order } = this;
    exit.fill(-1);
    parent.fill(-1);
    degree.fill(0);
    let count = 0;
    let work = nodeCount >> 3;
    heap.push(terminals[0], 0);
    while (heap.size > 0) {
      const node = heap.pop();
      if (!used[node]) continue;
      used[node] = 0;
      order[count++] = node;
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        const next = head[arc];
        if (!used[next] || (exit[next] >= 0 && weight[exit[next]] <= weight[arc])) continue;
        exit[next] = twin[arc];
        parent[next] = node;
        heap.push(next, weight[arc]);
      }
      work += firstArc[node + 1] - firstArc[node] + 12;
    }

    this.cost = 0;
    while (--count > 0) {
      const node = order[count];
      if (degree[node] === 0 && !isTerminal[node]) {
        exit[node] = parent[node] = -1;
        continue;
      }
      degree[node]++;
      degree[parent[node]]++;
      this.cost += weight[exit[node]] + nodeWeight[node];
    }
    this.meter.spend(work);
  }

  /** Key nodes are the terminals and the junctions. A key path runs from one to the next. */
  isKey(node: number): boolean {
    return this.degree[node] > 2 || this.graph.isTerminal[node] === 1;
  }

  /** A copy, priced afresh so that no rounding builds up over many changes. */
  snapshot(): Tree {
    const { weight, nodeWeight, nodeCount } = this.graph;
    const { exit, order } = this;
    let count = 0;
    let cost = 0;
    for (let node = 0; node < nodeCount; node++) {
      if (exit[node] < 0) continue;
      order[count++] = exit[node];
      cost += weight[exit[node]] + nodeWeight[node];
    }
    this.meter.spend(nodeCount >> 2);
    return { arcs: order.slice(0, count), cost };
  }
}

/** Whether one sum of weights is below another by more than rounding. */
export function isCheaper(cost: number, than: number): boolean {
  return cost < than * (1 - 1e-14);
}
