import type { JSX } from "preact";
import type { CostModel } from "../../problem/problem.js";
import { solveAgain } from "../solving/solving.js";
import { commit, scene, timeLimit } from "../state/store.js";
import { Choice, Section } from "./controls.js";

const COST_MODELS: [CostModel, string][] = [
  ["cell", "Cell"],
  ["length", "Length"],
];
const COST_MODEL_HINTS: Record<CostModel, string> = {
  cell: "Each chosen cell is paid once.",
  length: "Each step pays cost × distance.",
};
const NEIGHBORS: [4 | 8, string][] = [
  [4, "4"],
  [8, "8"],
];
const TIME_LIMITS: [number, string][] = [
  [1, "1 s"],
  [5, "5 s"],
  [10, "10 s"],
  [30, "30 s"],
  [60, "1 min"],
  [300, "5 min"],
  [0, "None"],
];

export function SettingsSection(): JSX.Element {
  const current = scene.value;
  return (
    <Section title="Settings">
      <div class="fields">
        <Choice
          label="Cost model"
          value={current.costModel}
          options={COST_MODELS}
          onChange={(costModel) => commit({ ...current, costModel })}
        />
        <Choice
          label="Neighbors"
          value={current.neighbors}
          options={NEIGHBORS}
          onChange={(neighbors) => commit({ ...current, neighbors })}
        />
        <Choice
          label="Time limit"
          value={timeLimit.value}
          options={TIME_LIMITS}
          onChange={(seconds) => {
            timeLimit.value = seconds;
            solveAgain();
          }}
        />
      </div>
      <p class="hint">
        {COST_MODEL_HINTS[current.costModel]}{" "}
        {current.neighbors === 4 ? "Steps go by sides only." : "Steps may be diagonal."}
      </p>
    </Section>
  );
}
