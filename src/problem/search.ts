import { terminalForest, voronoi } from "../engine/graph/voronoi.js";
import { pathTree } from "../engine/heuristic/path-tree.js";
import { Meter } from "../engine/meter.js";
import { type News, solve } from "../engine/solve.js";
import type { SearchLink, SearchSettings } from "./findings.js";
import { instanceOf, sizeOf } from "./instance.js";
import type { Problem } from "./problem.js";

/** The most searches that are worth running side by side. */
export function usefulLanes(_problem: Problem): number {
  return 2;
}

/** About how much memory one search needs at its peak. */
export function bytesNeeded(problem: Problem): number {
  const { nodes, arcs } = sizeOf(problem);
  return 32 * arcs + 64 * nodes;
}

/** Searches until the best tree is proven, close enough, or the link says to stop. */
export function search(problem: Problem, settings: SearchSettings, link: SearchLink): void {
  const instance = instanceOf(problem);
  const { graph, fixedCost, expand } = instance;
  const meter = new Meter();
  const regions = voronoi(graph, meter);
  const forest = terminalForest(graph, regions, meter);
  const places = graph.terminals.map((_, place) => place);
  if (forest.bridges.length < places.length - 1) {
    const { groups } = forest;
    const main = places.reduce((best, place) => (groups.sizeOf(place) > groups.sizeOf(best) ? place : best));
    link.report({ kind: "cutOff", sites: places.filter((place) => groups.find(place) !== groups.find(main)) });
    return;
  }
  const first = pathTree(graph, regions, forest);
  link.report({ kind: "pathTree", edges: expand(first.arcs), cost: first.cost + fixedCost });
  link.report({ kind: "tree", edges: expand(first.arcs), cost: first.cost + fixedCost });
  solve(instance, first.cost + fixedCost, settings, {
    shouldStop: () => link.shouldStop(),
    receive: () => link.receive() as News | undefined,
    reportTree: ({ arcs, cost }, coreArcs) => link.report({ kind: "tree", edges: expand(arcs), cost, coreArcs }),
    reportBound: (value) => link.report({ kind: "bound", value }),
  });
}
