import type { Graph } from "../graph/graph.js";
import { Heap } from "../graph/heap.js";
import type { Meter } from "../meter.js";
import type { Dual } from "./dual.js";

/** The reduced cost from each node to the root. Infinite where that is more than `slack`. */
export function reducedToRoot(graph: Graph, { root, reduced }: Dual, slack: number, meter: Meter): Float64Array {
  const { nodeCount, firstArc, head, twin } = graph;
  const distance = new Float64Array(nodeCount).fill(Infinity);
  const heap = new Heap();
  distance[root] = 0;
  heap.push(root, 0);
  while (heap.size > 0) {
    const reach = heap.minKey;
    const node = heap.pop();
    if (reach > distance[node]) continue;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const through = reach + reduced[twin[arc]];
      if (through > slack || through >= distance[head[arc]]) continue;
      distance[head[arc]] = through;
      heap.push(head[arc], through);
    }
    meter.visit(firstArc[node + 1] - firstArc[node]);
  }
  return distance;
}

/**
 * Marks the arcs that a tree of at most `limit` can use on its way to this dual's root. Such an arc lies on a path
 * from a terminal to the root, and the tree costs at least the bound plus that path's reduced cost.
 */
export function usableArcs(graph: Graph, dual: Dual, limit: number, meter: Meter): Uint8Array {
  const { nodeCount, firstArc, head, terminals } = graph;
  const { root, reduced } = dual;
  const slack = limit - dual.bound;
  const toRoot = reducedToRoot(graph, dual, slack, meter);
  const usable = new Uint8Array(head.length);
  const distance = new Float64Array(nodeCount).fill(Infinity);
  const heap = new Heap();
  for (const terminal of terminals) {
    distance[terminal] = 0;
    if (terminal !== root) heap.push(terminal, 0);
  }
  while (heap.size > 0) {
    const reach = heap.minKey;
    const node = heap.pop();
    if (reach > distance[node]) continue;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const next = head[arc];
      const through = reach + reduced[arc];
      if (through + toRoot[next] > slack) continue;
      usable[arc] = 1;
      if (through >= distance[next]) continue;
      distance[next] = through;
      heap.push(next, through);
    }
    meter.visit(firstArc[node + 1] - firstArc[node]);
  }
  return usable;
}

/** Marks the edges with neither arc usable. Unlike a single arc's fate, that holds for any root. */
export function unusableEdges({ twin }: Graph, usable: Uint8Array): Uint8Array {
  const deleted = new Uint8Array(usable.length);
  for (let arc = 0; arc < usable.length; arc++) deleted[arc] = 1 ^ (usable[arc] | usable[twin[arc]]);
  return deleted;
}
