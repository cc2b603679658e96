import { Paintbrush } from "lucide-react";
import { lazy, type ReactNode, Suspense, useMemo, useState } from "react";
import type { FaciesOf } from "../../fields/facies/facies.ts";
import { imageSources } from "../../fields/facies/geometries/multiPoint.ts";
import { type Picture, pictureOf, rowsOf } from "../../fields/facies/multiPoint/trainingImage.ts";
import { Controls } from "../controls/Control.tsx";
import { Field } from "../controls/fields.tsx";
import { Select } from "../controls/inputs.tsx";
import { childrenOf, type Slot } from "../controls/nodes.ts";
import { change } from "../state/workbench.ts";
import { chooseDrawnImage } from "./edits.ts";
import { PictureCanvas } from "./PictureCanvas.tsx";

const Painter = lazy(() => import("./Painter.tsx"));

export function TrainingImage({ slot, facies }: { slot: Slot; facies: FaciesOf<"snesim"> }): ReactNode {
  const { image, materials } = facies;
  // Every edit parses the scenario anew, so only the text tells whether the image has changed.
  const text = JSON.stringify(image);
  const picture = useMemo(() => pictureOf(JSON.parse(text)), [text]);
  const [isPainting, setPainting] = useState(false);
  const keep = (painted: Picture): void => change(slot.path, { source: "painted", rows: rowsOf(painted) });
  const select = (
    <Select<string>
      label="Training image"
      value={image.source}
      options={Object.fromEntries(imageSources.map(({ name, title }) => [name, title]))}
      onChange={(source) => (source === "painted" ? keep(picture) : chooseDrawnImage(facies, source))}
    />
  );
  return (
    <>
      <Field slot={slot} input={select}>
        <PictureCanvas picture={picture} role="img" aria-label="The training image" />
        <div className="buttons">
          <button type="button" onClick={() => setPainting(true)}>
            <Paintbrush size={15} /> Paint it
          </button>
        </div>
      </Field>
      {image.source !== "painted" && <Controls slots={childrenOf(slot)} />}
      {isPainting && (
        <Suspense>
          <Painter start={picture} materials={materials.length} keep={keep} close={() => setPainting(false)} />
        </Suspense>
      )}
    </>
  );
}
