import { findPathTree } from "../engine/heuristic/path-tree.js";
import { Meter } from "../engine/meter.js";
import { Random } from "../engine/random.js";
import { SearchOver } from "../engine/scoreboard.js";
import { type Channel, type News, type Settings, solve } from "../engine/solve.js";
import { CorridorSearch } from "./corridor-search.js";
import type { Finding, SearchLink, SearchSettings } from "./findings.js";
import { instanceOf, sizeOf } from "./instance.js";
import type { GridProblem, Problem } from "./problem.js";

/** A grid with more cells gets its plans from corridors, and only one lane holds its whole graph. */
const LARGE_CELLS = 1_500_000;
const FIRST_CORRIDOR_WORK = 1e8;
const MOST_CORRIDOR_WORK = 2e9;
const CORRIDOR_GROWTH = 1.4;
/** A lane that has both jobs takes a round in the corridors each time that its count of polls has doubled. */
const FIRST_CORRIDOR_POLL = 1000;

function isLarge(problem: Problem): problem is GridProblem {
  return problem.kind === "grid" && problem.costs.length > LARGE_CELLS;
}

/** The most searches that are worth running side by side. Each has its own copy of the graph. */
export function usefulLanes(problem: Problem): number {
  return sizeOf(problem).arcs > 200_000 ? 2 : 4;
}

/** About how much memory one search needs at its peak. */
export function bytesNeeded(problem: Problem): number {
  const { nodes, arcs } = sizeOf(problem);
  return 32 * arcs + 64 * nodes;
}

/** Searches until the best tree is proven, close enough, or the link says to stop. */
export function search(problem: Problem, settings: Settings, link: SearchLink): void {
  try {
    if (isLarge(problem)) searchLarge(problem, settings, link);
    else searchWhole(problem, settings, link, Infinity);
  } catch (error) {
    if (!(error instanceof SearchOver)) throw error;
  }
}

function searchWhole(problem: Problem, settings: Settings, link: SearchLink, knownCost: number): void {
  const instance = instanceOf(problem);
  const { graph, fixedCost, expand } = instance;
  const { tree, cutOff } = findPathTree(graph, new Meter());
  if (!tree) {
    link.report({ kind: "cutOff", sites: cutOff });
    return;
  }
  const first = { edges: expand(tree.arcs), cost: tree.cost + fixedCost };
  if (settings.lane === 0) link.report({ kind: "pathTree", ...first });
  if (first.cost < knownCost || knownCost === Infinity) link.report({ kind: "tree", ...first });
  const channel: Channel = {
    shouldStop: () => link.shouldStop(),
    receive: () => link.receive() as News | undefined,
    reportTree: ({ arcs, cost }, coreArcs) => link.report({ kind: "tree", edges: expand(arcs), cost, coreArcs }),
    reportBound: (value) => link.report({ kind: "bound", value }),
  };
  solve(instance, Math.min(first.cost, knownCost), settings, channel);
}

/** The first lane bounds the whole grid and the second searches corridors. A single lane does both. */
function searchLarge(grid: GridProblem, settings: SearchSettings, link: SearchLink): void {
  const boundOnly = { ...settings, methods: { improver: false } };
  if (settings.lane === 0 && settings.laneCount > 1) {
    searchWhole(grid, boundOnly, link, Infinity);
    return;
  }

  let best: (Finding & { kind: "tree" }) | undefined;
  let corridors: CorridorSearch | undefined;
  const meter = new Meter(() => {
    for (let news = corridors && link.receive(); news; news = link.receive()) {
      if (news.kind === "tree" && corridors?.offer(news.edges, news.cost)) best = news;
    }
    if (best && link.shouldStop()) throw new SearchOver();
  });
  corridors = new CorridorSearch(grid, new Random(settings.seed), meter, (edges, cost) => {
    best = { kind: "tree", edges, cost };
    link.report(best);
  });
  corridors.round(0);
  let work = FIRST_CORRIDOR_WORK;
  const round = (): void => {
    corridors.round(work);
    work = Math.min(MOST_CORRIDOR_WORK, work * CORRIDOR_GROWTH);
  };
  if (settings.lane > 0) {
    while (!link.shouldStop()) round();
    return;
  }

  let polls = 0;
  let nextRound = FIRST_CORRIDOR_POLL;
  let passedOn = best;
  const interleaved: SearchLink = {
    shouldStop: () => link.shouldStop(),
    report(finding): void {
      if (finding.kind === "tree" && corridors.offer(finding.edges, finding.cost)) passedOn = best = finding;
      link.report(finding);
    },
    receive(): Finding | undefined {
      if (polls++ === 0 || polls === nextRound) round();
      if (polls === nextRound) nextRound *= 2;
      const news = best === passedOn ? undefined : best;
      passedOn = best;
      return news;
    },
  };
  searchWhole(grid, boundOnly, interleaved, best?.cost ?? Infinity);
}
