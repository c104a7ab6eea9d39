import type { GridProblem, StepLengths } from "./problem.js";

/*
 * A step between neighboring cells is one integer: four times its earlier cell, plus a direction. That makes a tree
 * on a grid a list of edge numbers, like a tree in a graph.
 */
export const RIGHT = 0;
export const DOWN = 1;
export const DOWN_RIGHT = 2;
export const DOWN_LEFT = 3;

export function stepNumber(cell: number, direction: number): number {
  return cell * 4 + direction;
}

export function stepStart(step: number): number {
  return step >> 2;
}

export function stepEnd(step: number, columns: number): number {
  const direction = step & 3;
  if (direction === RIGHT) return (step >> 2) + 1;
  return (step >> 2) + columns + (direction === DOWN ? 0 : direction === DOWN_RIGHT ? 1 : -1);
}

export function stepLength(grid: GridProblem, step: number): number {
  const { across, down, diagonal } = grid.stepLengths;
  const direction = step & 3;
  const row = Math.floor((step >> 2) / grid.columns);
  return (direction === RIGHT ? across : direction === DOWN ? down : diagonal)[row];
}

/** Step lengths on a plane, where every cell has the same size. */
export function planarStepLengths(rows: number, cellWidth = 1, cellHeight = 1): StepLengths {
  return {
    across: new Float64Array(rows).fill(cellWidth),
    down: new Float64Array(rows).fill(cellHeight),
    diagonal: new Float64Array(rows).fill(Math.hypot(cellWidth, cellHeight)),
  };
}
