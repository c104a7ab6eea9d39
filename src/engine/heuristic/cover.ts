import type { Graph } from "../graph/graph.js";

/**
 * A set of non-terminals that is meant to connect the terminals, and what would break without each member. Edges
 * between two terminals are left out of account, and so is a terminal that has no other edges.
 */
export class Cover {
  readonly members: number[] = [];
  readonly isMember: Uint8Array;
  /** The terminals that no member touches. */
  readonly uncovered: number[] = [];
  /** Each node's neighbors among members and terminals, at the start of its row of arcs. */
  private readonly neighbors: Int32Array;
  private readonly neighborCount: Int32Array;

  /** What leaving out each terminal costs. */
  private readonly penalty: Float64Array;
  /** What each part costs, which keeps pace with the terminals. */
  private meanPenalty = 1;
  /** The penalties of the terminals that only this member touches. */
  private readonly ownPenalty: Float64Array;

  // What `analyze` finds.
  partCount = 0;
  private isAnalyzed = false;
  /** How many more parts there would be without a member. */
  private readonly splits: Int32Array;
  /** The connected part that a member is in, named by one of its nodes. */
  private readonly part: Int32Array;

  // The depth-first search behind it. `low` is the earliest place that a node's subtree has an edge to.
  private readonly order: Int32Array;
  private readonly place: Int32Array;
  private readonly low: Int32Array;
  private readonly end: Int32Array;
  private readonly parent: Int32Array;
  private readonly cursor: Int32Array;
  private visited = 0;

  private readonly partSeen: Float64Array;
  private stamp = 0;
  /** Work done, for the owner to collect. */
  work = 0;

  constructor(private readonly graph: Graph) {
    const { nodeCount, firstArc, head, terminals, isTerminal } = graph;
    this.isMember = new Uint8Array(nodeCount);
    this.neighbors = new Int32Array(head.length);
    this.neighborCount = new Int32Array(nodeCount);
    this.penalty = new Float64Array(nodeCount).fill(1);
    this.ownPenalty = new Float64Array(nodeCount);
    this.splits = new Int32Array(nodeCount);
    this.part = new Int32Array(nodeCount);
    this.order = new Int32Array(nodeCount);
    this.place = new Int32Array(nodeCount).fill(-1);
    this.low = new Int32Array(nodeCount);
    this.end = new Int32Array(nodeCount);
    this.parent = new Int32Array(nodeCount);
    this.cursor = new Int32Array(nodeCount);
    this.partSeen = new Float64Array(nodeCount);
    for (const terminal of terminals) {
      const around = head.subarray(firstArc[terminal], firstArc[terminal + 1]);
      if (around.some((next) => !isTerminal[next])) this.uncovered.push(terminal);
    }
  }

  raisePenalties(): void {
    for (const terminal of this.uncovered) this.penalty[terminal]++;
    this.meanPenalty += this.uncovered.length / this.graph.terminals.length;
  }

  add(node: number): void {
    const { firstArc, head, isTerminal } = this.graph;
    const { neighbors, neighborCount, isMember, uncovered, penalty, ownPenalty, part } = this;
    this.isAnalyzed = false;
    isMember[node] = 1;
    this.members.push(node);
    ownPenalty[node] = this.splits[node] = 0;
    part[node] = part[this.members[0]];
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const next = head[arc];
      if (!isMember[next] && !isTerminal[next]) continue;
      if (isTerminal[next] && neighborCount[next] === 0) {
        uncovered.splice(uncovered.indexOf(next), 1);
        ownPenalty[node] += penalty[next];
      } else if (isTerminal[next] && neighborCount[next] === 1) ownPenalty[neighbors[firstArc[next]]] -= penalty[next];
      neighbors[firstArc[node] + neighborCount[node]++] = next;
      neighbors[firstArc[next] + neighborCount[next]++] = node;
    }
  }

  /** Right after `analyze`, this keeps the parts up to date for `gain`. */
  remove(node: number): void {
    const { firstArc, isTerminal } = this.graph;
    const { members, order, place, end, low, part, neighbors, neighborCount } = this;
    for (let at = place[node] + 1; this.isAnalyzed && at < end[node]; at = end[order[at]]) {
      const child = order[at];
      if (low[child] >= place[node]) for (let below = at; below < end[child]; below++) part[order[below]] = child;
    }
    this.isAnalyzed = false;
    this.isMember[node] = 0;
    members.splice(members.indexOf(node), 1);
    for (let at = firstArc[node]; at < firstArc[node] + neighborCount[node]; at++) {
      const next = neighbors[at];
      const last = firstArc[next] + --neighborCount[next];
      neighbors[neighbors.indexOf(node, firstArc[next])] = neighbors[last];
      if (!isTerminal[next]) continue;
      if (neighborCount[next] === 0) this.uncovered.push(next);
      if (neighborCount[next] === 1) this.ownPenalty[neighbors[firstArc[next]]] += this.penalty[next];
    }
    neighborCount[node] = 0;
  }

  /** The penalties that removing a member would bring. */
  loss(node: number): number {
    return this.ownPenalty[node] + this.splits[node] * this.meanPenalty;
  }

  /** The penalties that adding a node would lift, counting one part too many. */
  gain(node: number): number {
    const { firstArc, head, isTerminal } = this.graph;
    const { isMember, neighborCount, part, partSeen } = this;
    const stamp = ++this.stamp;
    let gain = 0;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      let next = head[arc];
      if (isTerminal[next] && neighborCount[next] === 0) gain += this.penalty[next];
      else if (isTerminal[next]) next = this.neighbors[firstArc[next]];
      if (!isMember[next] || partSeen[part[next]] === stamp) continue;
      partSeen[part[next]] = stamp;
      gain += this.meanPenalty;
    }
    this.work += (firstArc[node + 1] - firstArc[node]) >> 1;
    return gain;
  }

  /** Finds the parts, and the members that hold one together. */
  analyze(): void {
    this.isAnalyzed = true;
    for (let at = 0; at < this.visited; at++) this.place[this.order[at]] = -1;
    this.visited = this.partCount = 0;
    for (const root of this.members) {
      if (this.place[root] >= 0) continue;
      this.partCount++;
      this.explore(root);
      this.splits[root]--;
    }
  }

  /** Hopcroft and Tarjan's search for cut nodes. It passes over terminals that hang on one member, which most do. */
  private explore(root: number): void {
    const { firstArc, isTerminal } = this.graph;
    const { order, place, low, end, parent, cursor, part, splits, neighbors, neighborCount } = this;
    let { visited, work } = this;
    parent[root] = -1;
    for (let node = root; node >= 0; ) {
      if (place[node] < 0) {
        order[visited] = node;
        low[node] = place[node] = visited++;
        part[node] = root;
        cursor[node] = firstArc[node];
        splits[node] = 0;
        work += (neighborCount[node] >> 1) + 3;
      }
      const last = firstArc[node] + neighborCount[node];
      let at = cursor[node];
      for (; at < last; at++) {
        const next = neighbors[at];
        if (isTerminal[next] && neighborCount[next] === 1) continue;
        if (place[next] < 0) break;
        low[node] = Math.min(low[node], place[next]);
      }
      if (at < last) {
        cursor[node] = at + 1;
        parent[neighbors[at]] = node;
        node = neighbors[at];
        continue;
      }
      end[node] = visited;
      const above = parent[node];
      if (above >= 0 && low[node] >= place[above]) splits[above]++;
      else if (above >= 0) low[above] = Math.min(low[above], low[node]);
      node = above;
    }
    this.visited = visited;
    this.work = work;
  }
}
