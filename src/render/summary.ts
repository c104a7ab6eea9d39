import type { Crs } from "../geo/crs.js";
import type { GridPlan } from "../problem/plan.js";
import type { GridProblem } from "../problem/problem.js";
import { counted, withCommas } from "../problem/wording.js";
import { formatGap, formatLength, formatNumber } from "./figures.js";
import { findStretches } from "./stretches.js";

/** A plan on a raster in a few lines, for people. */
export function summarize(grid: GridProblem, plan: GridPlan, crs: Crs | undefined): string {
  const length = findStretches(grid, plan).reduce((sum, stretch) => sum + stretch.length, 0);
  const lines = [
    ["Cost", `${formatNumber(plan.cost)} (${grid.costModel} model, ${grid.neighbors} neighbors)`],
    ["Length", `${formatLength(length, crs)}, through ${counted(plan.cells.length, "cell")} outside the sites`],
    ["Sites", withCommas(grid.siteStarts.length - 1)],
    [
      "Status",
      plan.status === "optimal"
        ? "optimal (gap 0%): no cheaper network exists"
        : `feasible (gap ${formatGap(plan)}): no network costs less than ${formatNumber(plan.lowerBound)}`,
    ],
  ];
  if (plan.pathTreeCost !== undefined) lines.push(["Saving", describeSaving(plan.cost, plan.pathTreeCost)]);
  return lines.map(([label, text]) => `${label.padEnd(8)}${text}\n`).join("");
}

function describeSaving(cost: number, pathTreeCost: number): string {
  const share = pathTreeCost > 0 ? 1 - cost / pathTreeCost : 0;
  const saving = share > 1e-9 ? `${formatNumber(share * 100, share < 0.01 ? 1 : share < 0.1 ? 2 : 3)}%` : "none";
  return `${saving} over least-cost paths joined by a spanning tree, which cost ${formatNumber(pathTreeCost)}`;
}
