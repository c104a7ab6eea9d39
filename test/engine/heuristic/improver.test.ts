import { expect, test } from "vitest";
import { solveDense } from "../../../src/engine/exact/dense-subsets.js";
import { Improver } from "../../../src/engine/heuristic/improver.js";
import { Meter } from "../../../src/engine/meter.js";
import { Random } from "../../../src/engine/random.js";
import { randomEngineGraph, seeds } from "../cases.js";
import { assertSameCost, checkedCost } from "../oracle.js";

/** Checks every tree that is reported on the way. */
function checkedImprover(graph, seed, meter = new Meter()) {
  let last = Infinity;
  return new Improver(graph, new Random(seed), meter, (tree) => {
    assertSameCost(graph, checkedCost(graph, tree.arcs), tree.cost, `seed ${seed}`);
    expect(tree.cost).toBeLessThan(last);
    last = tree.cost;
  });
}

test("the improver finds the optimum of small graphs", () => {
  for (const seed of seeds(200)) {
    const graph = randomEngineGraph(seed, 50, 8);
    const optimum = solveDense(graph).cost;
    const improver = checkedImprover(graph, seed);
    for (let turn = 0; turn < 100 && !(improver.best?.cost < optimum * (1 + 1e-14)); turn++) improver.run(20_000);
    assertSameCost(graph, improver.best.cost, optimum, `seed ${seed}`);
  }
});

test("the same seed gives the same tree, however the work is sliced", () => {
  for (const seed of seeds(20)) {
    const graph = randomEngineGraph(seed, 400, 120);
    const meter = new Meter();
    const sliced = checkedImprover(graph, seed, meter);
    while (meter.work < 500_000) sliced.run(Math.min(5000, 500_000 - meter.work));
    const whole = checkedImprover(graph, seed);
    whole.run(500_000);
    expect(sliced.best).toEqual(whole.best);
  }
});
