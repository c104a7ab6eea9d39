import type { Graph } from "../graph/graph.js";
import { UnionFind } from "../graph/union-find.js";
import type { Edits } from "./minor.js";

/** An edge that costs nothing, between nodes that cost nothing, can be added to any tree for free: contract it. */
export function contractFreeEdges({ nodeCount, firstArc, head, weight, nodeWeight }: Graph): Edits | undefined {
  const contracted: number[] = [];
  const groups = new UnionFind(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    if (nodeWeight[node] > 0) continue;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      if (weight[arc] === 0 && node < head[arc] && nodeWeight[head[arc]] === 0 && groups.union(node, head[arc]))
        contracted.push(arc);
    }
  }
  return contracted.length > 0 ? { contracted } : undefined;
}
