import "uplot/dist/uPlot.min.css";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/map.css";
import "./styles/panel.css";
import { render } from "preact";
import { openContestText } from "./files/opening.js";
import { followScene } from "./solving/solving.js";
import type { Scene } from "./state/scene.js";
import { readFragment } from "./state/share-link.js";
import { commit, redo, showError, startWith, undo } from "./state/store.js";
import { App } from "./ui/app.js";
import { followTheme } from "./ui/theme.js";

function openLink(open: (scene: Scene) => void): void {
  try {
    const shared = readFragment(location.hash);
    if (shared) open(shared);
  } catch (error) {
    showError(error);
  }
}

/** Fields have their own undo and paste, and a dialog covers the map. */
function isMeantForMap({ target }: Event): boolean {
  return !(target instanceof Element && target.closest("textarea, input:not([type=checkbox]), dialog"));
}

addEventListener("hashchange", () => openLink(commit));

addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || !isMeantForMap(event)) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redo();
  else undo();
});

addEventListener("paste", (event) => {
  const text = event.clipboardData?.getData("text/plain");
  if (text && isMeantForMap(event)) openContestText(text).catch(showError);
});

openLink(startWith);
followTheme();
followScene();
render(<App />, document.getElementById("page") as HTMLElement);
