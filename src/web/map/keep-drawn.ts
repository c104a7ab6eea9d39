import { computed, effect, type ReadonlySignal } from "@preact/signals";
import { solution } from "../solving/solving.js";
import { scene, showsPathTree } from "../state/store.js";
import { drawMap, type Picture } from "./draw.js";
import { SurfaceImage, scale } from "./surface.js";
import type { View } from "./viewport.js";

const NO_SITES: readonly number[] = [];

/** Draws the map again whenever what it shows has changed, but at most once a frame. */
export function keepDrawn(canvas: HTMLCanvasElement, view: ReadonlySignal<View>): void {
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const { fontFamily } = getComputedStyle(canvas);
  const surfaceImage = new SurfaceImage();
  // Picked out one by one, so that a new bound alone draws nothing.
  const steps = computed(() => (solution.value.plan ?? solution.value.outdatedPlan)?.steps);
  const isOutdated = computed(() => !solution.value.plan);
  const pathTreeSteps = computed(() => (showsPathTree.value ? solution.value.pathTree?.steps : undefined));
  const cutOff = computed(() => solution.value.failure?.cutOff ?? NO_SITES);

  const draw = (picture: Omit<Picture, "surface">): void => {
    const [width, height] = [picture.view.width, picture.view.height].map((size) =>
      Math.round(size * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, picture.view.width, picture.view.height);
    if (width > 0) drawMap(context, { ...picture, surface: surfaceImage.of(picture.scene, picture.scale) });
  };

  effect(() => {
    const picture = {
      view: view.value,
      scene: scene.value,
      scale: scale.value,
      steps: steps.value,
      isOutdated: isOutdated.value,
      pathTreeSteps: pathTreeSteps.value,
      cutOff: cutOff.value,
      fontFamily,
    };
    const request = requestAnimationFrame(() => draw(picture));
    return () => cancelAnimationFrame(request);
  });
}
