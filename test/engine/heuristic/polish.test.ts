import { expect, test } from "vitest";
import { growTree } from "../../../src/engine/heuristic/grow-tree.js";
import { Polisher, polish } from "../../../src/engine/heuristic/polish.js";
import { Meter } from "../../../src/engine/meter.js";
import { Random } from "../../../src/engine/random.js";
import { randomEngineGraph, seeds } from "../cases.js";
import { assertSameCost, bruteForce, checkedCost, slack } from "../oracle.js";

function randomTree(graph, random) {
  return growTree(
    graph,
    graph.terminals[0],
    new Meter(),
    graph.weight.map(() => random.fraction() ** 4),
  );
}

test("polishing gives a true tree between the optimum and its start", () => {
  for (const seed of seeds(300)) {
    const graph = randomEngineGraph(seed, 14, 7);
    const start = randomTree(graph, new Random(seed));
    const tree = polish(graph, start, new Meter());
    assertSameCost(graph, checkedCost(graph, tree.arcs), tree.cost, `seed ${seed}`);
    expect(tree.cost).toBeLessThanOrEqual(start.cost + slack(graph, start.cost));
    expect(tree.cost).toBeGreaterThanOrEqual(bruteForce(graph) - slack(graph, start.cost));
  }
});

test("one polisher serves many trees of a larger graph", () => {
  for (const seed of seeds(300)) {
    const graph = randomEngineGraph(seed, 400, 60);
    const random = new Random(seed);
    const polisher = new Polisher(graph, new Meter());
    for (let round = 0; round < 4; round++) {
      const start = randomTree(graph, random);
      const tree = polisher.polish(start);
      assertSameCost(graph, checkedCost(graph, tree.arcs), tree.cost, `seed ${seed}`);
      expect(tree.cost).toBeLessThanOrEqual(start.cost + slack(graph, start.cost));
    }
  }
});

test("polishing turns any path between two terminals into a shortest one", () => {
  for (const seed of seeds(300)) {
    const graph = randomEngineGraph(seed, 200, 2);
    const shortest = growTree(graph, graph.terminals[0], new Meter());
    const tree = polish(graph, randomTree(graph, new Random(seed)), new Meter());
    assertSameCost(graph, tree.cost, shortest.cost, `seed ${seed}`);
  }
});
