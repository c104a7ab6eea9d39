/** What a plan costs, and how good it is proven to be. */
export interface PlanQuality {
  /** `optimal` when the lower bound meets the cost. */
  status: "optimal" | "feasible";
  cost: number;
  /** No plan costs less than this. */
  lowerBound: number;
  /** `(cost - lowerBound) / cost`, or 0 for a plan that costs nothing. */
  gap: number;
}

export interface GridPlan extends PlanQuality {
  /** The chosen cells outside sites, counted from 0. */
  cells: [row: number, column: number][];
  /** The steps between neighboring cells. With each site taken as one node, they form a tree. */
  steps: [fromRow: number, fromColumn: number, toRow: number, toColumn: number][];
  /** What least-cost paths joined by a minimum spanning tree cost, with whatever they share paid once. */
  pathTreeCost?: number;
}

export interface GraphPlan<Name = string | number> extends PlanQuality {
  /** The tree's edges, by the input's own node names. */
  edges: [Name, Name][];
}

export type Plan = GridPlan | GraphPlan;
