import type { GridPlan } from "../../problem/plan.js";
import type { Scene } from "../state/scene.js";
import type { SolverNews } from "./solver.worker.js";

/** What is known so far of the cheapest network for one scene. */
export interface Solution {
  scene: Scene;
  /** `finished` is by a proof or by the time limit, and `stopped` is by the visitor. */
  phase: "solving" | "finished" | "stopped" | "failed";
  plan?: GridPlan;
  pathTree?: GridPlan;
  /** The plan from before an edit, which stays on the map until there is a new one. */
  outdatedPlan?: GridPlan;
  samples: readonly Sample[];
  /** The `performance.now()` at which the solve began. */
  startedAt: number;
  warnings: readonly string[];
  failure?: { message: string; cutOff: number[] };
}

export interface Sample {
  seconds: number;
  cost: number;
  lowerBound: number;
}

export function unsolved(scene: Scene, outdatedPlan?: GridPlan): Solution {
  return { scene, phase: "solving", outdatedPlan, samples: [], startedAt: performance.now(), warnings: [] };
}

export function withNews(solution: Solution, news: SolverNews): Solution {
  switch (news.kind) {
    case "progress": {
      const { quality, seconds } = news;
      const plan = news.plan ?? solution.plan;
      return {
        ...solution,
        plan: plan && { ...plan, ...quality },
        pathTree: news.pathTree ?? solution.pathTree,
        outdatedPlan: undefined,
        samples: [...solution.samples, { seconds, cost: quality.cost, lowerBound: quality.lowerBound }],
      };
    }
    case "warning":
      return { ...solution, warnings: [...solution.warnings, news.message] };
    case "answer":
      return { ...solution, phase: news.wasStopped ? "stopped" : "finished", plan: news.plan };
    case "failure":
      return { ...solution, phase: "failed", plan: undefined, outdatedPlan: undefined, failure: news };
  }
}

/** Of two ended solves of one scene, the one with the cheaper plan, or else the higher bound. */
export function better(latest: Solution, earlier: Solution | undefined): Solution {
  const [plan, earlierPlan] = [latest.plan, earlier?.plan];
  if (!earlier || !earlierPlan || plan?.status === "optimal") return latest;
  if (!plan) return earlier;
  return (earlierPlan.cost - plan.cost || plan.lowerBound - earlierPlan.lowerBound) < 0 ? earlier : latest;
}
