import type { Graph, Tree } from "../graph/graph.js";
import { treeWithin } from "../graph/spanning.js";

/** About how many steps `solveDense` takes. */
export function denseWork(nodeCount: number, arcCount: number, terminalCount: number): number {
  const bits = Math.max(0, terminalCount - 1);
  return (3 ** bits * nodeCount) / 2 + 2 ** bits * 3 * (nodeCount + arcCount);
}

/**
 * The subset program of Dreyfus and Wagner (1971), with a full table: the fastest method for tiny graphs. For each set
 * of terminals other than the root and each node, it holds the cheapest tree that joins the set to the node, without
 * that node's own weight. Such a tree either splits at the node or arrives there by one arc.
 *
 * Returns nothing if the terminals cannot be connected.
 */
export function solveDense(graph: Graph): Tree | undefined {
  const { nodeCount, terminals } = graph;
  if (terminals.length < 2) return { arcs: new Int32Array(0), cost: 0 };
  const bits = terminals.length - 1;
  const all = (1 << bits) - 1;
  const table = new Float64Array((all + 1) * nodeCount).fill(Infinity);
  const arrival = new Int32Array(table.length).fill(-1);
  const queue = new Int32Array(nodeCount + 1);
  const queued = new Uint8Array(nodeCount);
  for (let bit = 0; bit < bits; bit++) table[(1 << bit) * nodeCount + terminals[bit]] = 0;
  for (let set = 1; set <= all; set++) {
    mergeParts(table, set, nodeCount);
    spread(graph, table, arrival, set * nodeCount, queue, queued);
  }
  const root = terminals[bits];
  if (table[all * nodeCount + root] === Infinity) return undefined;
  const arcs: number[] = [];
  trace(graph, table, arrival, all, root, arcs);
  return treeWithin(graph, arcs);
}

function mergeParts(table: Float64Array, set: number, nodeCount: number): void {
  const row = set * nodeCount;
  // The lowest terminal stays out of `part`, so that each split comes up once.
  const others = set & (set - 1);
  for (let part = others; part > 0; part = (part - 1) & others) {
    const left = part * nodeCount;
    const right = (set ^ part) * nodeCount;
    for (let node = 0; node < nodeCount; node++) {
      const cost = table[left + node] + table[right + node];
      if (cost < table[row + node]) table[row + node] = cost;
    }
  }
}

/** Shortest paths by a plain queue: merged values are nearly final, so few nodes come up twice. */
function spread(
  graph: Graph,
  table: Float64Array,
  arrival: Int32Array,
  row: number,
  queue: Int32Array,
  queued: Uint8Array,
): void {
  const { nodeCount, firstArc, head, weight, nodeWeight } = graph;
  let back = 0;
  for (let node = 0; node < nodeCount; node++) {
    if (table[row + node] === Infinity) continue;
    queued[node] = 1;
    queue[back++] = node;
  }
  for (let front = 0; front !== back; front = front === nodeCount ? 0 : front + 1) {
    const node = queue[front];
    queued[node] = 0;
    const leaving = table[row + node] + nodeWeight[node];
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const next = head[arc];
      if (leaving + weight[arc] >= table[row + next]) continue;
      table[row + next] = leaving + weight[arc];
      arrival[row + next] = arc;
      if (queued[next]) continue;
      queued[next] = 1;
      queue[back] = next;
      back = back === nodeCount ? 0 : back + 1;
    }
  }
}

function trace(graph: Graph, table: Float64Array, arrival: Int32Array, set: number, end: number, arcs: number[]): void {
  const { nodeCount, head, twin } = graph;
  let node = end;
  for (let arc = arrival[set * nodeCount + node]; arc >= 0; arc = arrival[set * nodeCount + node]) {
    arcs.push(arc);
    node = head[twin[arc]];
  }
  const others = set & (set - 1);
  for (let part = others; part > 0; part = (part - 1) & others) {
    if (table[part * nodeCount + node] + table[(set ^ part) * nodeCount + node] !== table[set * nodeCount + node])
      continue;
    trace(graph, table, arrival, part, node, arcs);
    trace(graph, table, arrival, set ^ part, node, arcs);
    return;
  }
}
