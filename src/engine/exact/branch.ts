import type { Instance } from "../graph/graph.js";
import { Heap } from "../graph/heap.js";
import { findPathTree } from "../heuristic/path-tree.js";
import { branchingNode } from "./branching-node.js";
import { type Context, Subproblem } from "./subproblem.js";
import type { Tightener } from "./tighten.js";

/** Splitting a larger graph gains next to nothing. */
const MOST_ARCS_TO_SPLIT = 200_000;
/** With more arcs in open parts the search goes depth first, and with many more it stops splitting, to save memory. */
const DEPTH_FIRST_ARCS = 1_500_000;
const MOST_HELD_ARCS = 6_000_000;

/** Branch and bound: tightens the part with the lowest bound until it closes or stalls, and then splits it. */
export class BranchAndBound {
  private readonly waiting = new Map<number, Subproblem>();
  private readonly queue = new Heap();
  private partCount = 0;
  private heldArcs = 0;

  constructor(
    private readonly context: Context,
    private readonly tightener: Tightener,
  ) {}

  /** Returns once no tree within the limit is left. */
  run(instance: Instance): void {
    this.enqueue(new Subproblem(instance, this.context, instance.fixedCost));
    while (this.queue.size > 0) {
      const key = this.queue.pop();
      const part = this.waiting.get(key) as Subproblem;
      this.waiting.delete(key);
      this.heldArcs -= part.graph.head.length;
      this.explore(part, this.queue.size > 0 ? this.queue.minKey : Infinity);
    }
    this.context.board.raiseBound(Infinity);
  }

  private enqueue(part: Subproblem): void {
    this.waiting.set(this.partCount, part);
    this.queue.push(this.partCount++, part.bound);
    this.heldArcs += part.graph.head.length;
  }

  /** `elsewhere` is the lowest bound of all other open parts. */
  private explore(part: Subproblem, elsewhere: number): void {
    const announce = (bound: number): void => this.context.board.raiseBound(Math.min(bound, elsewhere));
    announce(part.bound);
    do this.tightener.tighten(part, announce);
    while (!part.isClosed && (part.graph.head.length > MOST_ARCS_TO_SPLIT || this.heldArcs > MOST_HELD_ARCS));
    if (part.isClosed) return;

    const node = branchingNode(part.graph, part.usage);
    if (node < 0) {
      // When every node is a terminal, the tree of shortest paths is a minimum spanning tree, and so optimal.
      part.close(findPathTree(part.graph, this.context.meter).tree);
      return;
    }
    const children = part.split(node).filter((child) => !child.isClosed);
    if (this.heldArcs <= DEPTH_FIRST_ARCS) {
      for (const child of children) this.enqueue(child);
      return;
    }
    this.heldArcs += 2 * part.graph.head.length;
    for (let child = children.pop(); child; child = children.pop())
      this.explore(child, Math.min(elsewhere, part.bound));
    this.heldArcs -= 2 * part.graph.head.length;
  }
}
