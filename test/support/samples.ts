import { Random } from "../../src/engine/random.js";

/** The contest's own example, whose least total is 6. */
export const CONTEST_EXAMPLE = "4 4\n0 1 1 0\n2 5 5 1\n1 5 5 1\n0 1 1 0\n";

/** Three terminals around a hub. The star costs 9, and the rim 10. */
export const STAR_STP = `33D32945 STP File, STP Format Version 1.0

SECTION Graph
Nodes 4
Edges 5
E 1 4 3
E 2 4 3
E 3 4 3
E 1 2 5
E 2 3 5
END

SECTION Terminals
Terminals 3
T 1
T 2
T 3
END

EOF
`;

/** A hypercube whose even corners are terminals: small, but of a kind that no known method proves quickly. */
export function hardGraph(dimensions = 10) {
  const random = new Random(1);
  const edges = [];
  const terminals = [];
  for (let node = 0; node < 2 ** dimensions; node++) {
    if (node.toString(2).replaceAll("0", "").length % 2 === 0) terminals.push(node + 1);
    for (let bit = 1; bit <= node; bit *= 2) {
      if (node & bit) edges.push([node + 1, (node ^ bit) + 1, 100 + random.below(11)]);
    }
  }
  return { edges, terminals };
}

export function stpOf({ edges, terminals }) {
  const nodeCount = edges.reduce((most, [from, to]) => Math.max(most, from, to), 0);
  return [
    `SECTION Graph\nNodes ${nodeCount}\nEdges ${edges.length}`,
    ...edges.map((edge) => `E ${edge.join(" ")}`),
    `END\nSECTION Terminals\nTerminals ${terminals.length}`,
    ...terminals.map((terminal) => `T ${terminal}`),
    "END\nEOF\n",
  ].join("\n");
}
