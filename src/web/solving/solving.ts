/* Keeps `solution` following the scene on the page. */
import { effect, signal, untracked } from "@preact/signals";
import { proxy } from "comlink";
import { connectWorker } from "../connect-worker.js";
import { problemOf, type Scene } from "../state/scene.js";
import { isDragging, scene, showError, timeLimit } from "../state/store.js";
import { better, type Solution, unsolved, withNews } from "./solution.js";
import type { Solver, SolverNews } from "./solver.worker.js";

/** A larger grid is solved when a drag ends, not all along it. */
const MOST_LIVE_CELLS = 10_000;
/** For this long after an edit the last solution stays on the page, so that a quick answer comes without a flicker. */
const GRACE_MILLISECONDS = 150;

/** Its scene lags behind the page's for a moment after each edit. */
export const solution = signal<Solution>(unsolved(scene.peek()));

const solver = connectWorker<Solver>("solver.worker.js");
/** Undo brings back a scene's plan along with the scene. */
const ended = new WeakMap<Scene, Solution>();

let job: { id: number; solution: Solution } | undefined;
let jobCount = 0;
/** While the worker is busy starting one solve, only the latest of the scenes that come meanwhile waits its turn. */
let isStarting = false;
let waiting: Scene | undefined;
let graceTimer: ReturnType<typeof setTimeout> | undefined;

export function followScene(): void {
  solver.listen(proxy(hear)).catch(showError);
  effect(() => {
    const current = scene.value;
    const mustWait = isDragging.value && current.costs.length > MOST_LIVE_CELLS;
    untracked(() => follow(current, mustWait));
  });
}

export function stopSolving(): void {
  solver.stop().catch(showError);
}

/** Searches anew, unless the plan is proven. The plan on the page comes back if the new search ends with a worse one. */
export function solveAgain(): void {
  const shown = solution.peek();
  if (shown.scene !== scene.peek() || shown.plan?.status === "optimal") return;
  if (shown.phase === "solving" && shown.plan) {
    ended.set(shown.scene, better({ ...shown, phase: "stopped" }, ended.get(shown.scene)));
  }
  solution.value = unsolved(shown.scene, shown.plan);
  start(shown.scene);
}

function follow(current: Scene, mustWait: boolean): void {
  waiting = undefined;
  if (job?.solution.scene === current) return;
  const known = ended.get(current);
  if (known || mustWait) {
    job = undefined;
    solver.cancel().catch(showError);
  } else {
    start(current);
  }
  if (known) show(known);
  else if (!hasShapeOf(solution.peek().scene, current)) show(unsolved(current));
  else graceTimer ??= setTimeout(markOutdated, GRACE_MILLISECONDS);
}

function start(next: Scene): void {
  waiting = isStarting ? next : undefined;
  if (isStarting) return;
  isStarting = true;
  job = { id: ++jobCount, solution: unsolved(next) };
  solver
    .start(job.id, problemOf(next), timeLimit.peek())
    .catch((error: Error) => hear(jobCount, { kind: "failure", message: error.message, cutOff: [] }))
    .finally(() => {
      isStarting = false;
      if (waiting) start(waiting);
    });
}

function hear(id: number, news: SolverNews): void {
  if (id !== job?.id) return;
  job.solution = withNews(job.solution, news);
  let latest = job.solution;
  if (latest.phase !== "solving") {
    job = undefined;
    latest = better(latest, ended.get(latest.scene));
    ended.set(latest.scene, latest);
  }
  if (!hasShapeOf(latest.scene, scene.peek())) return;
  show(latest);
  if (latest.scene !== scene.peek()) graceTimer = setTimeout(markOutdated, GRACE_MILLISECONDS);
}

function show(next: Solution): void {
  clearTimeout(graceTimer);
  graceTimer = undefined;
  solution.value = next;
}

function markOutdated(): void {
  const { plan, outdatedPlan } = solution.peek();
  show(unsolved(scene.peek(), plan ?? outdatedPlan));
}

function hasShapeOf(a: Scene, b: Scene): boolean {
  return a.rows === b.rows && a.columns === b.columns;
}
