import type { Graph, Tree } from "../graph/graph.js";
import type { Meter } from "../meter.js";
import type { Random } from "../random.js";
import { Annealing } from "./annealing.js";
import { CoverSearch } from "./cover-search.js";
import { isCheaper } from "./editable-tree.js";
import { growTree } from "./grow-tree.js";
import { Polisher } from "./polish.js";
import { Restarts } from "./restarts.js";
import { Schedule } from "./schedule.js";
import { WindowSearch } from "./window-search.js";

/** One turn of a search, which is given the best tree and may return another. */
type Method = (best: Tree) => Tree | undefined;

const SMALLEST_WINDOW = { pathCount: 8, spread: 6 };
/** Restarts search the whole graph, so they wait until windows have had this much work for each arc. */
const DELAY = 5;

/** The anytime search for the cheapest tree. It takes turns among several methods, and favors those that gain. */
export class Improver {
  best: Tree | undefined;
  private readonly restarts: Restarts;
  private schedule: Schedule<Method> | undefined;
  private polisher: Polisher | undefined;
  /** Work granted and not yet done. A turn cannot be cut short, so it may leave this negative. */
  private credit = 0;

  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly meter: Meter,
    private readonly onBetter: (tree: Tree) => void,
  ) {
    this.restarts = new Restarts(graph, (tree) => this.polish(tree), random, meter);
  }

  /** Takes in a tree from elsewhere, at no cost. Even one that is not the best is kept for its parts. */
  offer(tree: Tree): void {
    const previous = this.best;
    this.consider(tree);
    if (previous) this.restarts.add(this.best === tree ? previous : tree);
  }

  /** Searches for about this much more work. Does nothing if the terminals cannot be connected. */
  run(work: number): void {
    const { graph, meter } = this;
    if (graph.terminals.length < 2) this.consider({ arcs: new Int32Array(0), cost: 0 });
    else if (!this.best) this.consider(growTree(graph, graph.terminals[0], meter));
    if (!this.best || this.best.cost === 0) {
      // A caller that runs until the meter stops it must not wait for ever.
      meter.spend(work);
      return;
    }
    this.schedule ??= this.chooseMethods(this.best);
    for (this.credit += work; this.credit > 0; ) {
      const { cost } = this.best;
      const before = meter.work;
      this.consider(this.schedule.next()(this.best));
      meter.spend(10);
      this.schedule.record(meter.work - before, cost - this.best.cost);
      this.credit -= meter.work - before;
    }
  }

  private chooseMethods(start: Tree): Schedule<Method> {
    const { graph, random, meter, restarts } = this;
    const schedule = new Schedule<Method>();
    const windows = new WindowSearch(graph, SMALLEST_WINDOW, random, meter);
    schedule.add((best) => windows.step(best), 0);
    schedule.add((best) => restarts.step(best), DELAY * graph.head.length);
    if (!isDenselyLinked(graph, start)) return schedule;
    const annealing = new Annealing(graph, random, meter);
    const covers = new CoverSearch(graph, start, random, meter);
    schedule.add((best) => annealing.step(best), 0);
    schedule.add(() => covers.step(), 0);
    return schedule;
  }

  private polish(tree: Tree): Tree {
    this.polisher ??= new Polisher(this.graph, this.meter);
    return this.polisher.polish(tree);
  }

  private consider(tree: Tree | undefined): void {
    if (!tree || (this.best && !isCheaper(tree.cost, this.best.cost))) return;
    this.best = tree;
    this.onBetter(tree);
  }
}

/** Whether nodes have more neighbors than in a plane grid, and terminals are only an edge or two from each other. */
function isDenselyLinked(graph: Graph, tree: Tree): boolean {
  return graph.head.length > 4.5 * graph.nodeCount && tree.arcs.length < 3 * graph.terminals.length;
}
