import { readFileSync } from "node:fs";
import { Random } from "../../src/engine/random.js";

/** The contest's own example, whose least total is 6. */
export const CONTEST_EXAMPLE = readFileSync("examples/sightseeing.in", "utf8");

/** Three terminals around a hub. The star costs 9, and the rim 10. */
export const STAR_STP = readFileSync("examples/star.stp", "utf8");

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
