import { BranchAndBound } from "./exact/branch.js";
import { type Methods, Tightener } from "./exact/tighten.js";
import { type Graph, type Instance, type Tree, treeOf, wholeInstance } from "./graph/graph.js";
import { treeWithin } from "./graph/spanning.js";
import { Improver } from "./heuristic/improver.js";
import { Meter } from "./meter.js";
import { Random } from "./random.js";
import { isWorthReducing, reduce } from "./reduce/reduce.js";
import { hasWholeWeights, Scoreboard, SearchOver } from "./scoreboard.js";

/** The share of the prover's work that goes to the subset program. Lanes differ, so that one of them suits the graph. */
const EVEN_SUBSET_SHARE = 0.3;
const ODD_SUBSET_SHARE = 0.6;
const FIRST_LANE_FLOW_BYTES = 6.5e8;
const OTHER_LANE_FLOW_BYTES = 8e7;
/** A search that ends within this much work would take longer to compile the reductions than they save. */
const WARM_UP_WORK = 3e6;
const IDLE_IMPROVER_RATIO = 0.25;
const HEAD_START_PER_ARC = 40;

/** What one lane tells the others. All lanes reduce the graph alike, so `coreArcs` means the same to each. */
export type News = { kind: "tree"; cost: number; coreArcs?: Int32Array } | { kind: "bound"; value: number };

/** The engine's only contact with the world. Costs include the instance's fixed cost. */
export interface Channel {
  shouldStop(): boolean;
  receive(): News | undefined;
  reportTree(tree: Tree, coreArcs: Int32Array): void;
  reportBound(bound: number): void;
}

export interface Settings {
  seed: number;
  gap: number;
  lane: number;
  laneCount: number;
  /** When the caller will stop listening, by `Date.now()`. A run that must be repeatable gives none. */
  deadline?: number;
  /** For tests, which force each method in turn. */
  methods?: Partial<Methods & { improver: boolean; warmUp: boolean }>;
}

/**
 * Improves on a first tree of cost `firstCost` and raises a lower bound, until the two meet or the channel says to
 * stop. The graph is reduced to a core. On that, a prover and an improver take turns, by shares of the work done.
 */
export function solve(instance: Instance, firstCost: number, settings: Settings, channel: Channel): void {
  try {
    new Search(instance, settings, channel).run(firstCost);
  } catch (error) {
    if (!(error instanceof SearchOver)) throw error;
  }
}

class Search {
  private readonly board: Scoreboard;
  private readonly random: Random;
  private readonly proofMeter = new Meter(() => this.betweenProofSteps());
  private readonly improverMeter = new Meter(() => this.listen());
  private core: Instance;
  private improver: Improver | undefined;
  /** Work that the improver is owed, how much of the prover's work that covers, and when it last gained. */
  private owed = 0;
  private proofWorkCounted = 0;
  private lastGainAt = 0;
  private readonly startedAt = Date.now();
  private readonly inbox: Tree[] = [];
  /** The best tree in the core, and whether it came from another lane since the improver's last turn. */
  private best: Int32Array = new Int32Array(0);
  private isBestNews = false;

  constructor(
    private readonly instance: Instance,
    private readonly settings: Settings,
    private readonly channel: Channel,
  ) {
    const whole = Number.isInteger(instance.fixedCost) && hasWholeWeights(instance.graph);
    this.board = new Scoreboard(whole, settings.gap, (bound) => channel.reportBound(bound));
    this.random = new Random(settings.seed + 7919 * settings.lane);
    this.core = wholeInstance(instance.graph);
  }

  run(firstCost: number): void {
    const { board, instance, settings, random } = this;
    board.lowerCost(firstCost);
    board.raiseBound(instance.fixedCost);
    this.listen();
    if (isWorthReducing(instance.graph)) this.core = reduce(instance.graph, this.proofMeter);
    const { graph } = this.core;
    const { improver = true, warmUp = true, ...methods } = settings.methods ?? {};
    if (improver && graph.terminals.length > 1) {
      this.improver = new Improver(graph, random, this.improverMeter, (tree) => this.adopt(tree));
      this.proofWorkCounted = this.proofMeter.work;
      if (settings.lane > 0 || settings.laneCount === 1) this.owed = headStart(graph);
      this.betweenProofSteps();
    }

    const context = {
      board,
      meter: this.proofMeter,
      warmUpWork: warmUp ? WARM_UP_WORK : 0,
      offer: this.offer,
      bestArcs: this.bestArcs,
    };
    const tightening = {
      methods: { dense: true, subsets: true, flows: true, trees: true, ...methods },
      subsetShare: settings.lane % 2 === 0 ? EVEN_SUBSET_SHARE : ODD_SUBSET_SHARE,
      workLeft: this.workLeft,
      flowBytes: settings.lane === 0 ? FIRST_LANE_FLOW_BYTES : OTHER_LANE_FLOW_BYTES,
    };
    const prover = new BranchAndBound(context, new Tightener(tightening, random, this.proofMeter, board));
    prover.run({ ...wholeInstance(graph), fixedCost: instance.fixedCost + this.core.fixedCost });
  }

  /** How much work the improver gets for each unit of the prover's. */
  private improverRatio(): number {
    const { lane, laneCount } = this.settings;
    if (lane === 0 && laneCount > 1) return 0;
    const isGaining = this.improverMeter.work < 2 * this.lastGainAt;
    const isProofFar =
      this.board.bound < 0.985 * this.board.cost && this.proofMeter.work + this.improverMeter.work > 1e8;
    if (laneCount === 1) return isGaining || isProofFar ? 1 : IDLE_IMPROVER_RATIO;
    return isGaining || isProofFar ? 8 : 0.7;
  }

  private betweenProofSteps(): void {
    this.listen();
    const { improver, improverMeter, proofMeter } = this;
    if (!improver) return;
    this.owed += this.improverRatio() * (proofMeter.work - this.proofWorkCounted);
    this.proofWorkCounted = proofMeter.work;
    while (this.owed > 0) {
      if (this.isBestNews) this.inbox.push(treeOf(this.core.graph, this.best));
      this.isBestNews = false;
      for (const tree of this.inbox.splice(0)) improver.offer(tree);
      const before = improverMeter.work;
      improver.run(Math.min(this.owed, 1e6));
      this.owed -= Math.max(improverMeter.work - before, 1e4);
    }
  }

  /** Takes in the other lanes' news, and ends the search if it is time. */
  private listen(): void {
    const { board, channel } = this;
    for (let news = channel.receive(); news; news = channel.receive()) {
      if (news.kind === "bound") board.bound = Math.max(board.bound, news.value);
      else if (board.lowerCost(news.cost) && news.coreArcs) {
        this.best = news.coreArcs;
        this.isBestNews = true;
      }
    }
    if (board.isSettled || channel.shouldStop()) throw new SearchOver();
  }

  private readonly offer = (part: Instance, found: Tree): void => {
    // Trees that are nearly the best are still good for recombination.
    if (found.cost + part.fixedCost > 1.01 * this.board.cost) return;
    const tree = treeWithin(this.core.graph, part.expand(found.arcs));
    if (this.inbox.push(tree) > 4) this.inbox.shift();
    this.adopt(tree);
  };

  private readonly workLeft = (): number => {
    const { deadline } = this.settings;
    const now = Date.now();
    return deadline === undefined ? Infinity : ((deadline - now) * this.proofMeter.work) / (now - this.startedAt + 1);
  };

  private readonly bestArcs = (): Uint8Array => {
    const { twin } = this.core.graph;
    const marks = new Uint8Array(twin.length);
    for (const arc of this.best) marks[arc] = marks[twin[arc]] = 1;
    return marks;
  };

  private adopt(coreTree: Tree): void {
    const { board, core, instance } = this;
    if (coreTree.cost + core.fixedCost + instance.fixedCost >= board.cost) return;
    const tree = treeWithin(instance.graph, core.expand(coreTree.arcs));
    const cost = tree.cost + instance.fixedCost;
    if (!board.lowerCost(cost)) return;
    this.best = coreTree.arcs;
    this.lastGainAt = this.improverMeter.work;
    this.channel.reportTree({ arcs: tree.arcs, cost }, coreTree.arcs);
  }
}

/** Elimination needs a good tree to be of any use, so the improver goes first. */
function headStart(graph: Graph): number {
  return HEAD_START_PER_ARC * graph.head.length;
}
