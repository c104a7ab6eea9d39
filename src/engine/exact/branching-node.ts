import type { Graph } from "../graph/graph.js";

/** The node that the relaxation is least sure of, preferring junctions. -1 if every node is a terminal. */
export function branchingNode(graph: Graph, usage: Float32Array | undefined): number {
  const { nodeCount, firstArc, twin, isTerminal } = graph;
  let best = -1;
  let bestScore = -Infinity;
  for (let node = 0; node < nodeCount; node++) {
    if (isTerminal[node]) continue;
    let leaving = 0;
    let entering = 0;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      // Without a relaxation, this comes down to the highest degree.
      leaving += usage ? usage[arc] : 0;
      entering += usage ? usage[twin[arc]] : 1;
    }
    const score = (Math.max(0, 1 - leaving) + 0.001) * entering || 0;
    if (score <= bestScore) continue;
    best = node;
    bestScore = score;
  }
  return best;
}
