/**
 * The two kinds of problem, as plain data that can be sent to a worker. Whatever builds one has checked it:
 * costs are finite and not negative, and indices are in range.
 */
export type Problem = GridProblem | GraphProblem;

export type CostModel = "cell" | "length";

/** Cells are numbered row by row: `row * columns + column`. */
export interface GridProblem {
  kind: "grid";
  rows: number;
  columns: number;
  /** NaN marks a barrier. */
  costs: Float64Array;
  costModel: CostModel;
  neighbors: 4 | 8;
  stepLengths: StepLengths;
  /**
   * Site `i` has the cells from `siteCells[siteStarts[i]]` up to, but not including, `siteCells[siteStarts[i + 1]]`.
   * Every site has a cell, none is a barrier, and no cell is listed twice.
   */
  siteStarts: Int32Array;
  siteCells: Int32Array;
  /** What messages and outputs call each site. Without it, a site goes by its first cell. */
  siteNames?: string[];
}

/** Distances between cell centres, one entry a row, since they vary with latitude on a raster in degrees. */
export interface StepLengths {
  /** To the next cell in the same row. */
  across: Float64Array;
  /** To the cell in the next row. The last entry is unused. */
  down: Float64Array;
  /** To a diagonal neighbor in the next row. The last entry is unused. */
  diagonal: Float64Array;
}

/** Nodes are numbered from 0. Edge `i` joins `tails[i]` and `heads[i]`; loops and parallel edges are allowed. */
export interface GraphProblem {
  kind: "graph";
  nodeCount: number;
  tails: Int32Array;
  heads: Int32Array;
  weights: Float64Array;
  /** A terminal's own weight counts too. */
  nodeWeights?: Float64Array;
  /** No node is listed twice. */
  terminals: Int32Array;
  /** The input's own node names. Without it, nodes go by their numbers, counted from 1. */
  nodeNames?: (string | number)[];
}
