import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import type { Sample } from "../solving/solution.js";
import { theme } from "./theme.js";

const HEIGHT = 124;
const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 5 });

interface PlotProps {
  samples: readonly Sample[];
  /** How long the solve has run. The lines go on to this time. */
  seconds: number;
}

/** The best plan's cost coming down and the lower bound coming up, over time. */
export function Plot({ samples, seconds }: PlotProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | undefined>(undefined);
  const currentTheme = theme.value;

  useEffect(() => {
    const element = holder.current as HTMLDivElement;
    const created = new uPlot(plotOptions(element), [[], [], []], element);
    const resizing = new ResizeObserver(() => created.setSize({ width: element.clientWidth, height: HEIGHT }));
    resizing.observe(element);
    plot.current = created;
    return () => {
      resizing.disconnect();
      created.destroy();
    };
  }, [currentTheme]);

  useEffect(() => plot.current?.setData(plotData(samples, seconds)));

  return <div ref={holder} class="plot" role="img" aria-label="Plot of the cost and the lower bound over time" />;
}

function plotData(samples: readonly Sample[], seconds: number): uPlot.AlignedData {
  const last = samples.at(-1);
  const points = last && seconds > last.seconds ? [...samples, { ...last, seconds }] : samples;
  return [
    points.map((point) => point.seconds),
    points.map((point) => point.cost),
    points.map((point) => point.lowerBound),
  ];
}

function plotOptions(element: HTMLElement): uPlot.Options {
  const style = getComputedStyle(element);
  const color = (name: string): string => style.getPropertyValue(name);
  const axis: uPlot.Axis = {
    stroke: color("--muted"),
    font: `11px ${style.fontFamily}`,
    grid: { stroke: color("--line"), width: 1 },
    ticks: { show: false },
    gap: 4,
  };
  const line = (stroke: string, dash?: number[]): uPlot.Series => ({
    stroke,
    dash,
    width: 2,
    paths: uPlot.paths.stepped?.({ align: 1 }),
    points: { show: true, size: 7, fill: stroke, filter: (plot) => [plot.data[0].length - 1] },
  });
  const time = (seconds: number, end: number): string =>
    end < 1 ? `${+(seconds * 1000).toFixed(1)} ms` : `${+seconds.toFixed(1)} s`;
  return {
    width: element.clientWidth,
    height: HEIGHT,
    padding: [8, 18, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, range: (_, __, latest) => [0, Math.max(latest, 0.001)] },
      y: { range: (plot) => costRange(plot.data) },
    },
    axes: [
      { ...axis, size: 22, space: 64, values: (plot, ticks) => ticks.map((at) => time(at, plot.scales.x.max ?? 0)) },
      { ...axis, size: 54, space: 26, values: (_, ticks) => ticks.map((tick) => COMPACT.format(tick)) },
    ],
    series: [{}, line(color("--plot-cost")), line(color("--plot-bound"), [6, 4])],
  };
}

/** The first bounds are far too low, and would flatten the rest, so the bound's line may come in from below. */
function costRange([, costs, bounds]: uPlot.AlignedData): [number, number] {
  const [most, bound] = [costs?.[0] ?? 0, bounds?.at(-1) ?? 0];
  const span = Math.max(most - bound, most / 100) || 1;
  return [Math.max(0, bound - span * 0.8), most + span * 0.2];
}
