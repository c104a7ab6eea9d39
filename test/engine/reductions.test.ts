import { describe, expect, test } from "vitest";
import { solveDense } from "../../src/engine/exact/dense-subsets.js";
import { treeWithin } from "../../src/engine/graph/spanning.js";
import { Meter } from "../../src/engine/meter.js";
import { Random } from "../../src/engine/random.js";
import { reduceDegrees } from "../../src/engine/reduce/degree.js";
import { deleteByDetours } from "../../src/engine/reduce/detours.js";
import { contractFreeEdges } from "../../src/engine/reduce/free-edges.js";
import { applyEdits } from "../../src/engine/reduce/minor.js";
import { reduce } from "../../src/engine/reduce/reduce.js";
import { contractShortLinks } from "../../src/engine/reduce/short-links.js";
import { deleteBySteinerDistance } from "../../src/engine/reduce/steiner-distance.js";
import { instanceOf } from "../../src/problem/instance.js";
import { randomEngineGraph, randomGrid, seeds } from "./cases.js";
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

test("many paths between two hubs come down to the cheapest", () => {
  const middles = Array.from({ length: 200 }, (_, index) => index + 2);
  const { graph } = instanceOf({
    kind: "graph",
    nodeCount: 202,
    terminals: Int32Array.of(0, 1),
    tails: Int32Array.from(middles.flatMap((node) => [node, node])),
    heads: Int32Array.from(middles.flatMap(() => [0, 1])),
    weights: Float64Array.from(middles.flatMap((node) => [1, 5 + Math.abs(node - 77)])),
  });
  const minor = reduceDegrees(graph);
  expect([minor.graph.terminals.length, minor.fixedCost]).toEqual([1, 6]);
  expect(checkedCost(graph, minor.expand(new Int32Array(0)))).toBe(6);
});

test("a tree does not expand to the whole of a free area", () => {
  const { graph } = instanceOf({ ...randomGrid(new Random(1), 40, 40, 3), costs: new Float64Array(1600) });
  const arcs = reduce(graph, new Meter()).expand(new Int32Array(0));
  expect(checkedCost(graph, treeWithin(graph, arcs).arcs)).toBe(0);
  expect(arcs.length).toBeLessThan(300);
});
