import "./multiscale.css";
import { extent } from "d3-array";
import type { ReactNode } from "react";
import type { Grid } from "../../math/grid.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { NumberInput } from "../controls/inputs.tsx";
import { Picture, Setting } from "../lab/parts.tsx";
import type { ColourScale, Palette } from "../maps/colourScale.ts";
import { useWorkbench } from "../state/workbench.ts";
import { formatNumber } from "../text/format.ts";

export function spawn(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

/** Undefined while the scenario has problems, which the banners name. */
export function useSoundScenario(): Scenario | undefined {
  return useWorkbench(({ scenario, problems }) => (problems.length ? undefined : scenario));
}

export function scaleOver(palette: Palette, maps: Float64Array[]): ColourScale {
  const [low = 0, high = 0] = extent(maps.flatMap((map) => extent(map) as [number, number]));
  const margin = high > low ? 0 : 0.5;
  return { low: low - margin, high: high + margin, logarithmic: false, palette };
}

export function formatError(share: number): string {
  return share < 1e-4 ? formatNumber(share, 2) : `${formatNumber(100 * share, 2)}%`;
}

interface PlanProps {
  label: string;
  values: Float64Array;
  grid: Pick<Grid, "cells" | "size">;
  scale: ColourScale;
  /** Drawn over it, in cells from the low corner. */
  children?: ReactNode;
}

export function Plan({ label, values, grid: { cells, size }, scale, children }: PlanProps): ReactNode {
  return (
    <span className="plan">
      <Picture label={label} values={values} cells={cells} scale={scale} aspect={size[0] / size[1]} />
      <svg aria-hidden viewBox={`0 ${-cells[1]} ${cells[0]} ${cells[1]}`} preserveAspectRatio="none">
        <g transform="scale(1 -1)">{children}</g>
      </svg>
    </span>
  );
}

interface CountProps {
  name: string;
  value: number | undefined;
  span: [number, number];
  /** Makes it optional, and stands for none. */
  placeholder?: string;
  onChange: (value: number | undefined) => void;
}

export function Count({ name, value, span: [low, high], placeholder, onChange }: CountProps): ReactNode {
  function commit(next?: number): string | undefined {
    if (next !== undefined && !(Number.isInteger(next) && next >= low && next <= high))
      return `Write a whole number from ${low} to ${formatNumber(high, 10)}`;
    onChange(next);
  }
  return (
    <Setting name={name}>
      <NumberInput label={name} value={value} onCommit={commit} {...(placeholder && { optional: true, placeholder })} />
    </Setting>
  );
}

export function CoarseCells(props: Pick<CountProps, "value" | "onChange">): ReactNode {
  return <Count name="Coarse cells" span={[1, 4096]} placeholder="auto" {...props} />;
}

export function Realization(props: Pick<CountProps, "value" | "onChange">): ReactNode {
  return <Count name="Realization" span={[0, 1e9]} {...props} />;
}
