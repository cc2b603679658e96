import "./facies.css";
import { Minus, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { type Facies, type FaciesOf, materialsOf } from "../../fields/facies/facies.ts";
import { roomFor } from "../../fields/facies/geometries/planar.ts";
import { mostMaterials } from "../../fields/facies/materials.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { ControlAt, Controls, Item } from "../controls/Control.tsx";
import { MethodChoice } from "../controls/choices.tsx";
import { Field } from "../controls/fields.tsx";
import { IconButton } from "../controls/inputs.tsx";
import { childOf, childrenOf, keyOf, type Slot } from "../controls/nodes.ts";
import { addCourse, setMaterialCount } from "./edits.ts";
import { Swatch } from "./PictureCanvas.tsx";
import { TrainingImage } from "./TrainingImage.tsx";

function itemsOf(list: Slot): Slot[] {
  return (list.value as unknown[]).flatMap((_, index) => childOf(list, index) ?? []);
}

/** A position's sliders cover just what keeps it inside the grid. */
function withSpan(slot: Slot, facies: Facies, { grid }: Scenario): Slot {
  if (facies.geometry !== "contact" && facies.geometry !== "inclusion") return slot;
  const [low, high] = roomFor(facies, grid);
  const spans: Record<string, [number, number]> = { position: [low, high], deviation: [0, (high - low) / 3.5] };
  return { ...slot, node: { typical: spans[keyOf(slot)], ...slot.node } };
}

function Courses({ slot, facies }: { slot: Slot; facies: FaciesOf<"channels"> }): ReactNode {
  return (
    <>
      <Field slot={slot} input={<IconButton icon={Plus} label="Add a channel" onClick={() => addCourse(facies)} />} />
      {itemsOf(slot).map((course, index) => (
        <Item key={keyOf(course)} slot={course} name={`Channel ${index + 1}`} open={false}>
          <Controls slots={childrenOf(course)} />
        </Item>
      ))}
    </>
  );
}

function Material({ slot, hasModes }: { slot: Slot; hasModes: boolean }): ReactNode {
  const [mean, covariance, modes] = childrenOf(slot);
  return (
    <div className="item">
      <details open>
        <summary>
          <Swatch material={Number(keyOf(slot))} /> Material {keyOf(slot)}
        </summary>
        <Controls slots={[mean]} />
        <MethodChoice slot={covariance} />
        <Controls slots={[...childrenOf(covariance), ...(hasModes || modes.value ? [modes] : [])]} />
      </details>
    </div>
  );
}

function Materials({ slot, facies, hasModes }: { slot: Slot; facies: Facies; hasModes: boolean }): ReactNode {
  const { length } = materialsOf(facies);
  const isPainted = facies.geometry === "snesim" && facies.image.source === "painted";
  const canVary = isPainted || facies.geometry === "channels" || facies.geometry === "thresholded";
  const buttons = canVary && (
    <>
      <IconButton
        icon={Minus}
        label="Remove the last material"
        disabled={length === 2}
        onClick={() => setMaterialCount(facies, length - 1)}
      />
      <IconButton
        icon={Plus}
        label="Add a material"
        disabled={length === mostMaterials}
        onClick={() => setMaterialCount(facies, length + 1)}
      />
    </>
  );
  return (
    <>
      <Field slot={slot} input={buttons} />
      {itemsOf(slot).map((material) => (
        <Material key={keyOf(material)} slot={material} hasModes={hasModes} />
      ))}
    </>
  );
}

export default function FaciesOptions({
  slot,
  facies,
  scenario,
}: {
  slot: Slot;
  facies: Facies;
  scenario: Scenario;
}): ReactNode {
  const { field, grid } = scenario;
  const [image, courses, materials] = ["image", "courses", "materials"].map((key) => childOf(slot, key));
  const hidden = ["image", "courses", "materials", ...(grid.cells.length === 2 ? ["beds"] : [])];
  const plain = childrenOf(slot).filter((option) => !hidden.includes(keyOf(option)));
  return (
    <>
      {image && facies.geometry === "snesim" && <TrainingImage slot={image} facies={facies} />}
      {courses && facies.geometry === "channels" && <Courses slot={courses} facies={facies} />}
      <Controls slots={plain.map((option) => withSpan(option, facies, scenario))} />
      {materials && <Materials slot={materials} facies={facies} hasModes={field.generator.method === "kl"} />}
      {/* The aquifer's own controls show it only beside a covariance of their own. */}
      {!field.covariance && <ControlAt path={["field", "generator"]} />}
    </>
  );
}
