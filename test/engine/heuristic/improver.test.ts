import { expect, test } from "vitest";
import { solveDense } from "../../../src/engine/exact/dense-subsets.js";
import { Improver } from "../../../src/engine/heuristic/improver.js";
import { Meter } from "../../../src/engine/meter.js";
import { Random } from "../../../src/engine/random.js";
import { randomEngineGraph, seeds } from "../cases.js";
import { assertSameCost, checkedCost } from "../oracle.js";

/** Checks every tree that is reported on the way. */
function improve(graph, seed, slices, meter = new Meter()) {
  const reported = [];
  const improver = new Improver(graph, new Random(seed), meter, (tree) => {
    assertSameCost(graph, checkedCost(graph, tree.arcs), tree.cost, `seed ${seed}`);
    expect(tree.cost).toBeLessThan(reported.at(-1)?.cost ?? Infinity);
    reported.push(tree);
  });
  for (const work of slices) improver.run(work);
  expect(improver.best).toBe(reported.at(-1));
  return improver;
}

test("the improver finds the optimum of small graphs", () => {
  for (const seed of seeds(100)) {
    const graph = randomEngineGraph(seed, 50, 8);
    assertSameCost(graph, improve(graph, seed, [200_000]).best.cost, solveDense(graph).cost, `seed ${seed}`);
  }
});

test("the result depends on the seed and the total work, not on how that is sliced", () => {
  for (const seed of seeds(30)) {
    const graph = randomEngineGraph(seed, 400, 120);
    expect(improve(graph, seed, Array(100).fill(5000)).best).toEqual(improve(graph, seed, [500_000]).best);
  }
});
