import { type Graph, type Tree, treeOf } from "../graph/graph.js";
import type { TerminalForest, Voronoi } from "../graph/voronoi.js";

/** Shortest paths joined by a minimum spanning tree: the usual method of GIS tools, and our first plan. */
export function pathTree(graph: Graph, { exit }: Voronoi, forest: TerminalForest): Tree {
  const { head, twin } = graph;
  const joined = graph.isTerminal.slice();
  const arcs: number[] = [];
  for (const bridge of forest.bridges) {
    arcs.push(bridge);
    for (const end of [head[bridge], head[twin[bridge]]]) {
      for (let node = end; !joined[node]; node = head[exit[node]]) {
        joined[node] = 1;
        arcs.push(exit[node]);
      }
    }
  }
  return treeOf(graph, arcs);
}
