import { DisconnectedError, type GridPlan, solveGraph, solveGrid } from "steinerplan";
import { readInput, solveInput } from "steinerplan/formats";

const grid = { costs: [[0, 1]], sites: [[0, 0]] };
const plan: GridPlan = await solveGrid(grid, { gap: "1%", onProgress: (progress) => progress.plan().cells });
const edges = [["a", "b", 3]];
export const name: string | number = (await solveGraph({ edges, terminals: ["a"] })).edges[0][0];
export const cost: number = (await solveInput(await readInput({ name: "a", bytes: new Uint8Array(0) }))).cost;
export const cutOff = (error: unknown): number => (error instanceof DisconnectedError ? error.sites.length : 0);

// @ts-expect-error: a grid's plan has no edges
plan.edges;
// @ts-expect-error: the time limit is a number
await solveGrid(grid, { timeLimit: "5" });
