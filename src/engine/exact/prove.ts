import type { Graph, Instance } from "../graph/graph.js";
import { Heap } from "../graph/heap.js";
import { findPathTree } from "../heuristic/path-tree.js";
import type { Random } from "../random.js";
import { denseWork } from "./dense-subsets.js";
import { type Context, Subproblem } from "./subproblem.js";

/** Which ways of closing a part are allowed. Tests turn some off, so that one cannot hide a fault in another. */
export interface Methods {
  dense: boolean;
  subsets: boolean;
  flows: boolean;
}

export interface ProofSettings {
  methods: Methods;
  random: Random;
  /** The share of the work that goes to tries of the pruned subset program. */
  subsetShare: number;
  /** About how much memory the flow relaxation may take. */
  flowBytes: number;
}

const MOAT_GROWTH = 1.2;
/** An ascent that leaves more than this share of the edges is a miss, and a few misses end the ascents. */
const POOR_SHRINKAGE = 0.75;
const MOST_MISSES = 1;
/** Each round of the flow relaxation is longer than the last, since the bound gets harder to raise. */
const FIRST_ITERATIONS = 120;
const ITERATIONS_PER_WIDTH = 4;
const MOST_FIRST_ITERATIONS = 250;
const ITERATION_GROWTH = 1.25;
/** A part is split once the relaxation can close no more than this share of its gap, or after this many slow rounds. */
const LITTLE_HEADROOM = 0.25;
const MOST_SLOW_ROUNDS = 6;
const FIRST_SUBSET_WORK = 6e6;
const FIRST_TREE_WORK = 1e6;
const SMALL_ARCS = 50_000;
const RETRY_SHARE = 0.7;
/** The share of the work that goes to trees guided by the bounds, and about what one costs for each arc. */
const TREE_SHARE = 0.15;
const TREE_WORK_PER_ARC = 30;
/** A graph is rebuilt once this share of its edges can go. Beside a huge one, only a small copy fits in memory. */
const WORTH_REBUILDING = 0.08;
const WORTH_REBUILDING_HUGE = 0.9;
/** Past this many arcs, the moats would take more memory than the graph. */
const MOST_ARCS_WITH_MOATS = 12_000_000;
/** Past this many waiting arcs the search goes depth first, which stops the queue from growing. */
const MOST_WAITING_ARCS = 2_000_000;

/** Branch and bound: works on the part with the lowest bound until it closes or stalls, and then splits it. */
export class Prover {
  private readonly waiting = new Map<number, Subproblem>();
  private readonly queue = new Heap();
  private partCount = 0;
  private waitingArcs = 0;
  /** Work that the subset program has had, and the most that it has failed with. */
  private subsetWork = 0;
  private failedAt = 0;
  private treeWork = 0;

  constructor(
    private readonly context: Context,
    private readonly settings: ProofSettings,
  ) {}

  /** Returns once no tree within the limit is left. */
  run(instance: Instance): void {
    this.explore(new Subproblem(instance, this.context, instance.fixedCost), Infinity);
    while (this.queue.size > 0) {
      const key = this.queue.pop();
      const part = this.waiting.get(key) as Subproblem;
      this.waiting.delete(key);
      this.waitingArcs -= part.graph.head.length;
      this.explore(part, this.queue.size > 0 ? this.queue.minKey : Infinity);
    }
    this.context.board.raiseBound(Infinity);
  }

  /** `elsewhere` is the lowest bound of all other open parts. */
  private explore(part: Subproblem, elsewhere: number): void {
    const announce = (bound: number): void => this.context.board.raiseBound(Math.min(bound, elsewhere));
    announce(part.bound);
    if (!part.estimate) this.shrinkByAscents(part, announce);
    this.tighten(part, announce);
    if (part.isClosed) return;

    const node = branchingNode(part.graph, part.usage);
    if (node < 0) {
      // When every node is a terminal, the tree of shortest paths is a minimum spanning tree, and so optimal.
      part.close(findPathTree(part.graph, this.context.meter).tree);
      return;
    }
    const children = part.split(node).filter((child) => !child.isClosed);
    if (this.waitingArcs > MOST_WAITING_ARCS) {
      for (const child of children) this.explore(child, Math.min(elsewhere, part.bound));
      return;
    }
    for (const child of children) {
      this.waiting.set(this.partCount, child);
      this.queue.push(this.partCount++, child.bound);
      this.waitingArcs += child.graph.head.length;
    }
  }

  /** Dual ascent from one root after another, for as long as that shrinks the graph fast. Leaves a dual behind. */
  private shrinkByAscents(part: Subproblem, announce: (bound: number) => void): void {
    const { random } = this.settings;
    for (let round = 0, misses = 0; !this.isFinishedDensely(part); round++) {
      const { terminals, head } = part.graph;
      const keepMoats = head.length <= MOST_ARCS_WITH_MOATS;
      part.ascend(terminals[random.below(terminals.length)], MOAT_GROWTH, keepMoats, announce);
      if (!part.isClosed && keepMoats) this.findTree(part);
      if (part.isClosed) return;
      if (misses >= MOST_MISSES && keepMoats && (this.canRelax(part) || this.partCount > 0 || head.length < 1e5))
        return;
      if (keepMoats && (misses > 0 || (round > 0 && head.length < SMALL_ARCS))) this.trySubsets(part);
      if (part.isClosed) return;
      part.eliminate(keepMoats ? WORTH_REBUILDING : WORTH_REBUILDING_HUGE);
      if (part.graph.head.length > POOR_SHRINKAGE * head.length) misses++;
    }
  }

  /** Rounds of the flow relaxation, elimination and the subset program, until the bound can rise little further. */
  private tighten(part: Subproblem, announce: (bound: number) => void): void {
    const width = Math.sqrt(part.graph.nodeCount / part.graph.terminals.length);
    let iterations = Math.min(MOST_FIRST_ITERATIONS, FIRST_ITERATIONS + ITERATIONS_PER_WIDTH * width);
    for (let stalls = 0; !this.isFinishedDensely(part); iterations *= ITERATION_GROWTH) {
      if (!part.dual) part.refreshDual();
      if (!part.isClosed) this.trySubsets(part);
      if (part.isClosed || !this.canRelax(part)) return;

      const before = part.bound;
      part.relax(Math.round(iterations));
      announce(part.bound);
      if (!part.isClosed) this.findTree(part);
      if (part.isClosed) return;
      const headroom = Math.abs(part.relaxedCost - part.bound);
      const isSlow = part.bound - before < 0.1 * part.gap;
      stalls = isSlow ? stalls + 1 : 0;
      if (
        !part.eliminate(WORTH_REBUILDING) &&
        isSlow &&
        (headroom < LITTLE_HEADROOM * part.gap || (stalls > MOST_SLOW_ROUNDS && part.graph.head.length < 20000))
      )
        return;
    }
  }

  private canRelax({ graph, dual }: Subproblem): boolean {
    const moatNodes = dual?.moats.reduce((total, moat) => total + moat.nodes.length, 0) ?? Infinity;
    const bytes = (20 * moatNodes * graph.head.length) / graph.nodeCount;
    return this.settings.methods.flows && bytes <= this.settings.flowBytes;
  }

  /** Closes a part if the dense program is cheap. Returns whether it is closed, for that or any other reason. */
  private isFinishedDensely(part: Subproblem): boolean {
    if (part.isClosed || !this.settings.methods.dense) return part.isClosed;
    const { nodeCount, head, terminals } = part.graph;
    const work = denseWork(nodeCount, head.length, terminals.length) / 4;
    const { meter } = this.context;
    if (nodeCount > 2000 || nodeCount * 2 ** terminals.length > 2 ** 25 || work > Math.min(2e8, 1e5 + meter.work))
      return false;
    meter.spend(work);
    part.solveDensely();
    return true;
  }

  private findTree(part: Subproblem): void {
    const { meter } = this.context;
    const credit = FIRST_TREE_WORK + TREE_SHARE * meter.work - this.treeWork;
    if (credit < TREE_WORK_PER_ARC * part.graph.head.length) return;
    const before = meter.work;
    part.findTree();
    this.treeWork += meter.work - before;
  }

  /** A failed try is lost work, so the next waits until it can be given a good deal more. */
  private trySubsets(part: Subproblem): void {
    const { meter } = this.context;
    const { methods, subsetShare } = this.settings;
    const credit = FIRST_SUBSET_WORK + subsetShare * meter.work - this.subsetWork;
    if (!methods.subsets || credit < Math.max(this.failedAt, 10 * part.graph.head.length)) return;
    const before = meter.work;
    part.trySubsets(credit);
    this.subsetWork += part.isClosed ? meter.work - before : credit;
    if (!part.isClosed) this.failedAt = Math.min(credit, 5e7) * RETRY_SHARE;
  }
}

/** The node that the relaxation is least sure of, preferring junctions. -1 if every node is a terminal. */
function branchingNode({ nodeCount, firstArc, twin, isTerminal }: Graph, usage: Float32Array | undefined): number {
  let best = -1;
  let bestScore = -Infinity;
  for (let node = 0; node < nodeCount; node++) {
    if (isTerminal[node]) continue;
    let leaving = 0;
    let entering = 0;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      leaving += usage ? usage[arc] : 0.01;
      entering += usage ? usage[twin[arc]] : 0.01;
    }
    const score = (Math.max(0, 1 - leaving) + 0.001) * entering || 0;
    if (score <= bestScore) continue;
    best = node;
    bestScore = score;
  }
  return best;
}
