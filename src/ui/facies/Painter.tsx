import { range } from "d3-array";
import { Undo2 } from "lucide-react";
import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { type Picture, proportionsOf } from "../../fields/facies/multiPoint/trainingImage.ts";
import { Slider } from "../controls/inputs.tsx";
import { Dialog } from "../dialogs/Dialog.tsx";
import { brushed, type Spot } from "./brush.ts";
import { PictureCanvas, Swatch } from "./PictureCanvas.tsx";

interface Props {
  start: Picture;
  materials: number;
  keep: (picture: Picture) => void;
  close: () => void;
}

const arrows: Record<string, Spot | undefined> = {
  ArrowLeft: [-2, 0],
  ArrowRight: [2, 0],
  ArrowDown: [0, -2],
  ArrowUp: [0, 2],
};

export default function Painter({ start, materials, keep, close }: Props): ReactNode {
  const [picture, setPicture] = useState(start);
  const [earlier, setEarlier] = useState<Picture[]>([]);
  const [material, setMaterial] = useState(1);
  const [width, setWidth] = useState(4);
  const [spot, setSpot] = useState<Spot>([start.width / 2, start.height / 2]);
  /** Where the stroke under way has got to. */
  const stroke = useRef<Spot>(undefined);
  const remember = (): void => setEarlier([...earlier, picture]);

  function paintTo(to: Spot, from = to): void {
    if (!stroke.current) remember();
    const begun = stroke.current ?? from;
    setPicture((before) => brushed(before, begun, to, width, material));
    stroke.current = to;
  }
  function lift(): void {
    stroke.current = undefined;
  }
  function undo(): void {
    setPicture(earlier.at(-1) ?? picture);
    setEarlier(earlier.slice(0, -1));
  }
  function fill(): void {
    remember();
    setPicture({ ...picture, pixels: picture.pixels.map(() => 0) });
  }
  function point(event: PointerEvent<HTMLElement>): void {
    if (!event.isPrimary) return;
    const box = event.currentTarget.getBoundingClientRect();
    const at: Spot = [
      (start.width * (event.clientX - box.left)) / box.width,
      (start.height * (box.bottom - event.clientY)) / box.height,
    ];
    setSpot(at);
    if (event.type === "pointerdown" && event.button === 0) event.currentTarget.setPointerCapture(event.pointerId);
    if (event.currentTarget.hasPointerCapture(event.pointerId)) paintTo(at);
  }
  function press(event: KeyboardEvent): void {
    const [{ key }, step] = [event, arrows[event.key]];
    if (step) {
      const [x, y] = [start.width, start.height].map((end, axis) =>
        Math.max(0, Math.min(end, spot[axis] + step[axis])),
      );
      if (event.shiftKey) paintTo([x, y], spot);
      else lift();
      setSpot([x, y]);
    } else if (key === " " || key === "Enter") paintTo(spot);
    else if (/^\d$/.test(key) && Number(key) < materials) setMaterial(Number(key));
    else return;
    event.preventDefault();
  }
  /** The page's own undo must not change the scenario behind the dialog. */
  function pressAnywhere(event: KeyboardEvent): void {
    if (!(event.ctrlKey || event.metaKey)) return;
    event.stopPropagation();
    if (event.key === "z") undo();
  }

  const percent = (pixels: number, of: number): string => `${(100 * pixels) / of}%`;
  const brush = {
    left: percent(spot[0], start.width),
    bottom: percent(spot[1], start.height),
    width: percent(width, start.width),
  };
  const shares = proportionsOf(picture, materials);
  return createPortal(
    <Dialog title="Training image" onClose={close}>
      <form
        className="painter"
        onKeyDown={pressAnywhere}
        onSubmit={(event) => {
          event.preventDefault();
          keep(picture);
          close();
        }}
      >
        <div
          className="easel"
          style={{ "--aspect": start.width / start.height } as object}
          role="application"
          aria-label="Canvas"
          aria-describedby="painter-keys"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it is painted by keys too
          tabIndex={0}
          onPointerDown={point}
          onPointerMove={point}
          onLostPointerCapture={lift}
          onKeyDown={press}
          onKeyUp={({ key }) => arrows[key] ?? lift()}
          onBlur={lift}
        >
          <PictureCanvas picture={picture} />
          <span className="brush" style={brush} />
        </div>
        <div className="paints">
          <p className="help">
            Paint the shapes that the aquifer is made of, several times over and evenly spread. Each realization
            imitates them, in new places.
          </p>
          {range(materials).map((one) => (
            <button key={one} type="button" aria-pressed={one === material} onClick={() => setMaterial(one)}>
              <Swatch material={one} /> Material {one} <span className="muted">{Math.round(100 * shares[one])}%</span>
            </button>
          ))}
          <span className="field-title">Brush: {width} pixels</span>
          <Slider
            label="Brush"
            span={{ low: 2, high: 24, logarithmic: false }}
            value={width}
            whole
            onChange={setWidth}
          />
          <div className="buttons">
            <button type="button" disabled={earlier.length === 0} onClick={undo}>
              <Undo2 size={15} /> Undo
            </button>
            <button type="button" onClick={fill}>
              Clear
            </button>
          </div>
          <p className="help" id="painter-keys">
            On the canvas, the arrow keys move the brush, and paint with Shift held. Space paints a dot, and a digit
            takes that material.
          </p>
          <button type="submit" className="primary">
            Use this image
          </button>
        </div>
      </form>
    </Dialog>,
    document.body,
  );
}
