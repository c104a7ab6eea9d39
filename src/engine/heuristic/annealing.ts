import type { Graph, Tree } from "../graph/graph.js";
import type { Meter } from "../meter.js";
import type { Random } from "../random.js";
import { EditableTree, endsOf, isCheaper } from "./editable-tree.js";
import { TrialTree } from "./trial-tree.js";

/** Temperatures, as shares of the cost of a tree's mean edge. */
const HOT = 0.17;
const WARM = 0.05;
const COLD = 0.02;
/** The first cooling takes this many rounds, and each takes longer than the last by a factor. */
const FIRST_ROUNDS = 20;
const LENGTHENING = 1.3;
const TRIALS_PER_NODE = 20;
/** The shares of trials that only remove or only insert a node. The rest swap two. */
const REMOVALS = 0.1;
const INSERTIONS = 0.4;

/**
 * Simulated annealing over the nodes in the tree, for graphs so densely linked that key paths are single edges and a
 * window of any use would hold the whole graph. A round starts from a minimum spanning tree with a new root, which
 * makes up for the changes that the quick trials cannot see.
 */
export class Annealing {
  private readonly terminals: Int32Array;
  private readonly spanning: EditableTree;
  private readonly trial: TrialTree;
  private nodes: number[] = [];
  private cost = 0;
  private cheapest = { cost: Infinity, nodes: [] as number[] };
  private temperature = 0;
  private cooling = 1;
  private rounds = FIRST_ROUNDS;
  private roundsLeft = 0;
  private coolings = 0;

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly meter: Meter,
  ) {
    this.terminals = graph.terminals.slice();
    this.spanning = new EditableTree({ ...graph, terminals: this.terminals }, meter);
    this.trial = new TrialTree(graph, meter);
  }

  /** Runs one round. Returns a tree if it beats `best`, and at the end of a cooling the cheapest that it came by. */
  step(best: Tree): Tree | undefined {
    if (this.roundsLeft <= 0) this.reheat(best);
    this.spanFromNewRoot(this.nodes);
    this.trial.copy(this.spanning);
    this.cost = this.spanning.cost;
    this.runTrials();
    this.temperature *= this.cooling;
    if (--this.roundsLeft > 0 && !isCheaper(this.cheapest.cost, best.cost)) return undefined;
    this.spanFromNewRoot(this.cheapest.nodes);
    return this.spanning.snapshot();
  }

  /** Every other cooling starts warm only, and so refines the tree where a hot one would melt it. */
  private reheat(start: Tree): void {
    const isHot = this.coolings++ % 2 === 1;
    const heat = isHot ? HOT : WARM;
    this.roundsLeft = Math.ceil(isHot ? this.rounds : this.rounds / 4);
    if (isHot) this.rounds *= LENGTHENING;
    this.temperature = (heat * start.cost) / start.arcs.length;
    this.cooling = (COLD / heat) ** (1 / this.roundsLeft);
    this.nodes = endsOf(this.graph, start.arcs);
    this.cheapest = { cost: Infinity, nodes: this.nodes };
  }

  private spanFromNewRoot(nodes: number[]): void {
    const { terminals } = this;
    const place = this.random.below(terminals.length);
    [terminals[0], terminals[place]] = [terminals[place], terminals[0]];
    this.spanning.span(nodes);
  }

  private runTrials(): void {
    const { random, trial, spanning } = this;
    const { nodes } = spanning;
    const inTree = (): number[] => nodes.filter((node) => trial.has(node));
    for (let left = TRIALS_PER_NODE * nodes.length; left > 0; left--) {
      const node = nodes[random.below(nodes.length)];
      if (trial.has(node) && this.tryChangeAt(node) && isCheaper(this.cost, this.cheapest.cost)) {
        this.cheapest = { cost: this.cost, nodes: inTree() };
        trial.work += nodes.length;
      }
      this.meter.spend(trial.work + 5);
      trial.work = 0;
    }
    this.nodes = inTree();
  }

  /** Tries to give a node another neighbor, to do without its parent, or both. */
  private tryChangeAt(node: number): boolean {
    const { firstArc, head, isTerminal } = this.graph;
    const { random, trial } = this;
    const kind = random.fraction();
    const parent = trial.parent[node];
    const leaving = kind < INSERTIONS || parent < 0 || isTerminal[parent] ? -1 : parent;
    const coming = kind > 1 - REMOVALS ? -1 : head[firstArc[node] + random.below(firstArc[node + 1] - firstArc[node])];
    if (coming < 0 ? leaving < 0 : trial.has(coming)) return false;

    const allowed = -this.temperature * Math.log(1 - random.fraction());
    trial.beginTrial();
    const possible =
      (coming < 0 || trial.insert(coming, leaving)) &&
      (leaving < 0 || !trial.has(leaving) || trial.remove(leaving, allowed));
    if (!possible || trial.change > allowed) {
      trial.undo();
      return false;
    }
    this.cost += trial.change;
    if (coming >= 0) this.spanning.list(coming);
    return true;
  }
}
