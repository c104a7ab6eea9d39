import { test } from "vitest";
import { solveDense } from "../../src/engine/exact/dense-subsets.js";
import { randomEngineGraph, seeds } from "./cases.js";
import { assertSameCost, bruteForce, checkedCost } from "./oracle.js";

test("the dense subset program finds the brute-force optimum", () => {
  for (const seed of seeds(400)) {
    const graph = randomEngineGraph(seed, 14, 7);
    const tree = solveDense(graph);
    assertSameCost(graph, tree.cost, bruteForce(graph), `seed ${seed}`);
    assertSameCost(graph, checkedCost(graph, tree.arcs), tree.cost, `seed ${seed}`);
  }
});
