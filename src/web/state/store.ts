/* Everything that the visitor has chosen. Drawing and solving both follow these signals, and know nothing of each other. */
import { computed, signal } from "@preact/signals";
import { contestExample } from "./examples.js";
import { type History, record, stepBack, stepForward } from "./history.js";
import type { Scene } from "./scene.js";

export type Tool = "move" | "site" | "cost" | "barrier";

const history = signal<History>({ past: [], present: contestExample(), future: [] });

export const scene = computed(() => history.value.present);
export const canUndo = computed(() => history.value.past.length > 0);
export const canRedo = computed(() => history.value.future.length > 0);

export const tool = signal<Tool>("move");
export const brushCost = signal(9);
export const brushWidth = signal(1);
/** True from the press to the release of a brush stroke or a site's drag. */
export const isDragging = signal(false);
/** The cell under the pointer or the keyboard's cursor. */
export const cursor = signal<number | undefined>(undefined);

/** In seconds, or 0 for none. */
export const timeLimit = signal(30);
export const showsPathTree = signal(false);

/** What went wrong with the visitor's last action. */
export const errorMessage = signal<string | undefined>(undefined);

/** Opens the page on a scene, with nothing to undo. */
export function startWith(first: Scene): void {
  history.value = { past: [], present: first, future: [] };
}

/** Starts one step of the history. The function that it returns sets that step's scene, as often as a drag needs. */
export function beginStep(): (next: Scene) => void {
  const before = history.peek();
  return (next) => {
    if (next !== scene.peek()) history.value = next === before.present ? before : record(before, next);
  };
}

export function commit(next: Scene): void {
  beginStep()(next);
}

export function undo(): void {
  if (!isDragging.peek()) history.value = stepBack(history.peek());
}

export function redo(): void {
  if (!isDragging.peek()) history.value = stepForward(history.peek());
}

export function showError(error: unknown): void {
  errorMessage.value = error instanceof Error ? error.message : String(error);
}
