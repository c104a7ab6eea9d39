import { type Graph, type Tree, treeOf } from "./graph.js";

/**
 * A tree within some connected arcs that may repeat or close cycles, as exact methods can leave behind where weights
 * are zero. It has no leaves but terminals, and takes time in proportion to the arcs and not to the graph.
 */
export function treeWithin(graph: Graph, arcs: Iterable<number>): Tree {
  const { head, twin, isTerminal } = graph;
  const leaving = new Map<number, number[]>();
  const add = (arc: number): void => {
    const tail = head[twin[arc]];
    const list = leaving.get(tail);
    if (list) list.push(arc);
    else leaving.set(tail, [arc]);
  };
  for (const arc of arcs) {
    add(arc);
    add(twin[arc]);
  }

  const order = [graph.terminals[0]];
  const entry = new Map<number, number>([[order[0], -1]]);
  for (const node of order) {
    for (const arc of leaving.get(node) ?? []) {
      if (entry.has(head[arc])) continue;
      entry.set(head[arc], arc);
      order.push(head[arc]);
    }
  }

  const needed = new Set<number>();
  const kept: number[] = [];
  for (let index = order.length - 1; index > 0; index--) {
    const node = order[index];
    if (!isTerminal[node] && !needed.has(node)) continue;
    const arc = entry.get(node) as number;
    kept.push(arc);
    needed.add(head[twin[arc]]);
  }
  return treeOf(graph, kept);
}
