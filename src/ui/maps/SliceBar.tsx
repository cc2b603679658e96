import type { CSSProperties, ReactNode } from "react";
import { type Cells, mapAxes, type Point } from "../../math/grid.ts";
import { exaggerationOf, isSection, type Plane } from "../../math/plane.ts";
import { Select } from "../controls/inputs.tsx";
import { showSheet, turnSlice, usePlane } from "../state/slice.ts";
import { useWorkbench } from "../state/workbench.ts";
import { formatCount } from "../text/format.ts";
import { sliceInWords } from "../text/labels.ts";
import { aspectOf } from "./viewport.ts";

const views = { z: "Plan view", y: "West–east section", x: "South–north section" };
const rim: Point[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** The corners of a sheet through a block that is seen from the south-east and above. */
function sheet(normal: number, share: number): string {
  const corners = rim.map((corner) => corner.toSpliced(normal, 0, share) as Cells);
  return corners.map(([x, y, z]) => mapAxes([2 + 30 * x + 14 * y, 28 - 10 * y - 16 * z], Math.round)).join(" ");
}

function Block({ plane: { whole, normal, index } }: { plane: Plane }): ReactNode {
  return (
    <svg className="block" viewBox="0 0 48 30" role="img" aria-label="Where the slice lies in the grid">
      <polygon className="sheet" points={sheet(normal, (index + 0.5) / whole.cells[normal])} />
      <polygon points={sheet(0, 1)} />
      <polygon points={sheet(1, 0)} />
      <polygon points={sheet(2, 1)} />
    </svg>
  );
}

/** Which slice of a 3-D grid the maps show. */
export default function SliceBar(): ReactNode {
  const { scenario, view } = useWorkbench();
  const plane = usePlane();
  const [last, text] = [plane.whole.cells[plane.normal] - 1, sliceInWords(plane, scenario)];
  const stretch = exaggerationOf(plane);
  return (
    <div className="slice-bar">
      <Block plane={plane} />
      <Select
        label="Slice"
        value={view.slice?.axis ?? "z"}
        options={views}
        onChange={(axis) => turnSlice("xyz".indexOf(axis), view.cell)}
      />
      <input
        type="range"
        aria-label="Position of the slice"
        aria-valuetext={text}
        max={last}
        value={plane.index}
        disabled={last === 0}
        style={{ "--filled": `${(100 * plane.index) / (last || 1)}%` } as CSSProperties}
        onChange={({ target }) => showSheet(target.valueAsNumber)}
      />
      <span className="time">{text}</span>
      {isSection(plane) && !aspectOf(plane).stretched && (
        <span className="muted">
          {stretch > 1 ? `Vertical exaggeration ×${formatCount(stretch)}` : "True to scale"}
        </span>
      )}
    </div>
  );
}
