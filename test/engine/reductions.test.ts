import { describe, expect, test } from "vitest";
import { solveDense } from "../../src/engine/exact/dense-subsets.js";
import { treeWithin } from "../../src/engine/graph/spanning.js";
import { Meter } from "../../src/engine/meter.js";
import { reduceDegrees } from "../../src/engine/reduce/degree.js";
import { deleteByDetours } from "../../src/engine/reduce/detours.js";
import { contractFreeEdges } from "../../src/engine/reduce/free-edges.js";
import { applyEdits } from "../../src/engine/reduce/minor.js";
import { reduce } from "../../src/engine/reduce/reduce.js";
import { contractShortLinks } from "../../src/engine/reduce/short-links.js";
import { deleteBySteinerDistance } from "../../src/engine/reduce/steiner-distance.js";
import { randomEngineGraph, seeds } from "./cases.js";
import { assertSameCost, bruteForce, checkedCost } from "./oracle.js";

const alone = (reduction) => (graph) => applyEdits(graph, reduction(graph, new Meter()) ?? {});

describe.each([
  ["degree tests", reduceDegrees],
  ["free edges", alone(contractFreeEdges)],
  ["detours", alone(deleteByDetours)],
  ["Steiner distance", alone(deleteBySteinerDistance)],
  ["short links", alone(contractShortLinks)],
  ["all together", (graph) => reduce(graph, new Meter())],
])("%s", (_, apply) => {
  test("keep an optimum, and lead back to it", () => {
    let shrunk = 0;
    for (const seed of seeds(1500)) {
      const graph = randomEngineGraph(seed, 13, 7);
      const minor = apply(graph);
      const tree = solveDense(minor.graph);
      const optimum = bruteForce(graph);
      assertSameCost(graph, tree.cost + minor.fixedCost, optimum, `seed ${seed}`);
      const expanded = treeWithin(graph, minor.expand(tree.arcs));
      assertSameCost(graph, checkedCost(graph, expanded.arcs), optimum, `seed ${seed}, expanded`);
      if (minor.graph.head.length < graph.head.length) shrunk++;
    }
    expect(shrunk).toBeGreaterThan(100);
  });
});
