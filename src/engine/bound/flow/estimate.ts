import type { Graph, Tree } from "../../graph/graph.js";
import type { Minor } from "../../reduce/minor.js";
import type { Dual, Moat } from "../dual.js";

/** A moat with the flow that its terminal sends toward the root. */
export interface Commodity extends Moat {
  readonly arcs: Int32Array;
  readonly amounts: Float32Array;
}

/** A near solution of the flow relaxation and its dual. It need not be feasible: nothing is proven by it alone. */
export interface Estimate {
  readonly root: number;
  /** One for each terminal but the root, in order of rank. */
  readonly commodities: Commodity[];
  /** The flows' step size, relative to the arcs' typical cost. */
  readonly pace: number;
}

/** The wider the moats, the further their potentials have to move, and the thinner the flows spread. */
const PACE_PER_TERMINAL_SHARE = 2;
const MOST_FIRST_PACE = 0.06;
/** The flow that the tree leaves unsent is what first pushes the moats outward. */
const FIRST_FLOW = 0.8;
const LEAST_PACE = 1e-5;
const MOST_PACE = 1;
const MUCH_OVERSHOOT = 0.8;
const HUGE_OVERSHOOT = 8;
const RUSH = 4;
const SPEED_UP = 2;
const SLOW_DOWN = 0.7;

/**
 * Slow flows let the potentials run ahead, which raises the bound fast but leaves them infeasible. So the flows speed
 * up when the repair has to take much back, measured against the gap that is left, and otherwise slow down.
 */
export function withTunedPace(estimate: Estimate, repairedBound: number, gap: number): Estimate {
  const claimed = estimate.commodities.reduce((total, { potentials }) => total + potentials[0], 0);
  const overshoot = (claimed - repairedBound) / gap;
  const factor = overshoot > HUGE_OVERSHOOT ? RUSH : overshoot > MUCH_OVERSHOOT ? SPEED_UP : SLOW_DOWN;
  return { ...estimate, pace: Math.max(LEAST_PACE, Math.min(MOST_PACE, estimate.pace * factor)) };
}

/** Starts from a dual's moats, and flows that follow a tree up to the first terminal of higher rank. */
export function firstEstimate(graph: Graph, { root, moats }: Dual, tree: Tree | undefined): Estimate {
  const exit = exitsToward(graph, root, tree);
  const open = graph.isTerminal.slice();
  const commodities = moats.map((moat) => {
    open[moat.terminal] = 0;
    const path: number[] = [];
    for (let node = moat.terminal; !open[node] && exit.has(node); node = graph.head[path[path.length - 1]]) {
      path.push(exit.get(node) as number);
    }
    return { ...moat, arcs: Int32Array.from(path), amounts: new Float32Array(path.length).fill(FIRST_FLOW) };
  });
  const pace = Math.min(MOST_FIRST_PACE, (PACE_PER_TERMINAL_SHARE * graph.terminals.length) / graph.nodeCount);
  return { root, commodities, pace };
}

function exitsToward({ firstArc, head, twin }: Graph, root: number, tree: Tree | undefined): Map<number, number> {
  const inTree = new Set(tree?.arcs);
  const exit = new Map<number, number>();
  const order = [root];
  for (const node of order) {
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      if (!inTree.delete(arc) && !inTree.delete(twin[arc])) continue;
      exit.set(head[arc], twin[arc]);
      order.push(head[arc]);
    }
  }
  return exit;
}

/** The same estimate on a minor. Terminals that have merged pool their moats, and a new one starts with the lowest rank. */
export function carryOver(estimate: Estimate, parent: Graph, { graph, image, origin }: Minor): Estimate {
  const root = image[estimate.root];
  const arcImage = new Int32Array(parent.head.length).fill(-1);
  for (let arc = 0; arc < origin.length; arc++) arcImage[origin[arc]] = arc;

  const groups = new Map<number, Commodity[]>();
  for (const terminal of graph.terminals) groups.set(terminal, []);
  for (const commodity of estimate.commodities) {
    const terminal = image[commodity.terminal];
    const group = groups.get(terminal) ?? [];
    group.push(commodity);
    // Entering it again moves it to the end, which gives the group its highest member's rank.
    groups.delete(terminal);
    groups.set(terminal, group);
  }
  groups.delete(root);

  const total = new Float64Array(graph.nodeCount);
  const addedBy = new Int32Array(graph.nodeCount).fill(-1);
  const listedFor = new Int32Array(graph.nodeCount).fill(-1);
  const members = new Int32Array(graph.nodeCount);
  const commodities = Array.from(groups, ([terminal, group]): Commodity => {
    let size = 1;
    members[0] = listedFor[terminal] = terminal;
    total[terminal] = 0;
    for (const { terminal: source, nodes, potentials } of group) {
      // From the outside in, so that of nodes that have merged, the lowest potential tends to be the one kept.
      for (let index = nodes.length - 1; index >= 0; index--) {
        const node = image[nodes[index]];
        if (node < 0 || node === root || addedBy[node] === source) continue;
        addedBy[node] = source;
        if (listedFor[node] !== terminal) {
          listedFor[node] = terminal;
          members[size++] = node;
          total[node] = 0;
        }
        total[node] += potentials[index];
      }
    }
    const potentials = new Float64Array(size);
    for (let index = 0; index < size; index++) potentials[index] = total[members[index]];
    return { terminal, nodes: members.slice(0, size), potentials, ...carryFlow(group.at(-1), arcImage) };
  });
  return { root, commodities, pace: estimate.pace };
}

function carryFlow(commodity: Commodity | undefined, arcImage: Int32Array): Pick<Commodity, "arcs" | "amounts"> {
  const arcs = commodity?.arcs.slice() ?? new Int32Array(0);
  const amounts = commodity?.amounts.slice() ?? new Float32Array(0);
  let size = 0;
  for (let index = 0; index < arcs.length; index++) {
    if (arcImage[arcs[index]] < 0) continue;
    arcs[size] = arcImage[arcs[index]];
    amounts[size++] = amounts[index];
  }
  return { arcs: arcs.subarray(0, size), amounts: amounts.subarray(0, size) };
}
