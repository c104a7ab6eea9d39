import type { Graph, Tree } from "../graph/graph.js";
import type { Meter } from "../meter.js";
import type { Random } from "../random.js";
import { perturbedTree } from "./perturb.js";
import { recombine } from "./recombine.js";

const POOL_SIZE = 8;
/** A recombination waits for this many new trees. */
const BATCH = 2;

/**
 * Builds trees from scratch under perturbed costs and recombines the latest with the best, after Pajor, Uchoa and
 * Werneck (2018). A new tree is seldom the best as a whole, but somewhere it often has the better layout.
 */
export class Restarts {
  private readonly pool: Tree[] = [];
  private newTrees = 0;
  private workOnNewTrees = 0;

  constructor(
    private readonly graph: Graph,
    private readonly polish: (tree: Tree) => Tree,
    private readonly random: Random,
    private readonly meter: Meter,
  ) {}

  /** Keeps a tree for the next recombinations. */
  add(tree: Tree): void {
    if (this.pool.push(tree) > POOL_SIZE) this.pool.shift();
    this.newTrees++;
  }

  /** Returns a new tree or a recombined one. */
  step(best: Tree): Tree {
    const { graph, random, meter } = this;
    if (this.newTrees >= BATCH) {
      const work = Math.max(this.workOnNewTrees, 10 * graph.head.length);
      this.newTrees = this.workOnNewTrees = 0;
      return recombine(graph, best, this.pool, work, random, meter);
    }
    const before = meter.work;
    const tree = this.polish(perturbedTree(graph, random, meter) ?? best);
    this.workOnNewTrees += meter.work - before;
    this.add(tree);
    return tree;
  }
}
