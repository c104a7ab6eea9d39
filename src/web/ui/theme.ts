import { computed, effect, signal } from "@preact/signals";

export type Theme = "light" | "dark";

const STORAGE_KEY = "steinerplan-theme";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const systemTheme = signal<Theme>(systemIsDark.matches ? "dark" : "light");
const chosenTheme = signal(withStorage((storage) => storage.getItem(STORAGE_KEY)));

/** The system's theme, until the visitor chooses the other. */
export const theme = computed<Theme>(() => {
  const chosen = chosenTheme.value;
  return chosen === "light" || chosen === "dark" ? chosen : systemTheme.value;
});

export function followTheme(): void {
  systemIsDark.addEventListener("change", () => {
    systemTheme.value = systemIsDark.matches ? "dark" : "light";
  });
  effect(() => {
    document.documentElement.dataset.theme = theme.value;
  });
}

export function switchTheme(): void {
  const next = theme.peek() === "dark" ? "light" : "dark";
  chosenTheme.value = next;
  withStorage((storage) => storage.setItem(STORAGE_KEY, next));
}

/** Browsers that block cookies throw on any use of storage. The choice then lasts for the visit. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
