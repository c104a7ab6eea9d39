import type { Graph, Tree } from "../graph/graph.js";

/** Whether all nodes are a few edges apart, as in hypercubes and random graphs but not on any map. */
export function isSmallWorld({ nodeCount, firstArc, head, terminals }: Graph): boolean {
  const seen = new Uint8Array(nodeCount);
  seen[terminals[0]] = 1;
  let layer = [terminals[0]];
  for (let depth = 0; depth < 1.5 * Math.log2(nodeCount); depth++) {
    const nextLayer: number[] = [];
    for (const node of layer) {
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        if (!seen[head[arc]]) nextLayer.push(head[arc]);
        seen[head[arc]] = 1;
      }
    }
    layer = nextLayer;
  }
  return layer.length === 0;
}

/** Whether nearly all of a good tree's edges have one end at a terminal, which makes the problem a set cover. */
export function isCoverLike({ head, twin, isTerminal }: Graph, { arcs }: Tree): boolean {
  return arcs.filter((arc) => isTerminal[head[arc]] !== isTerminal[head[twin[arc]]]).length > 0.85 * arcs.length;
}

export function hasEqualEdges({ head, twin, weight, nodeWeight }: Graph, { arcs }: Tree): boolean {
  const price = (arc: number): number => weight[arc] + nodeWeight[head[arc]] + nodeWeight[head[twin[arc]]];
  return arcs.every((arc) => price(arc) === price(arcs[0]));
}
