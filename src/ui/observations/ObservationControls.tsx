import "./observations.css";
import { ChevronLeft, ChevronRight, EyeOff, FolderOpen, Gauge, Shapes, Trash2 } from "lucide-react";
import { type DragEvent, type ReactNode, useRef, useState } from "react";
import type { Observation } from "../../models/observations.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { Controls, Item } from "../controls/Control.tsx";
import { IconButton, Select } from "../controls/inputs.tsx";
import { childrenOf, keyOf, slotAt } from "../controls/nodes.ts";
import { mostListed } from "../controls/presentation.ts";
import { Dialog } from "../dialogs/Dialog.tsx";
import { changeLab } from "../lab/options.ts";
import { remove } from "../state/edits.ts";
import { usePointer } from "../state/pointer.ts";
import { hasMaps } from "../state/selectors.ts";
import { useWorkbench } from "../state/workbench.ts";
import { capitalised, formatCount, formatNumber, formatTo } from "../text/format.ts";
import { outputPhrase, outputUnit, withUnit } from "../text/labels.ts";
import { observable, observe } from "./edits.ts";
import { ObservationTable } from "./ObservationTable.tsx";
import { startTwin } from "./twin.ts";

function Entry({ scenario, index }: { scenario: Scenario; index: number }): ReactNode {
  const isTwin = useWorkbench(({ view }) => view.twin !== undefined);
  const isFaulty = useWorkbench(({ problems }) =>
    problems.some(({ path }) => path[0] === "observations" && path[1] === index),
  );
  const slot = slotAt(scenario, ["observations", index]);
  if (!slot) return null;
  const observation = slot.value as Observation;
  const { name, value, error } = observation;
  const reading = withUnit(
    `${formatTo(value, error / 10)} ± ${formatNumber(error)}`,
    outputUnit(scenario, observation),
  );
  const slots = childrenOf(slot)
    .filter((child) => !(isTwin && keyOf(child) === "value") && (keyOf(child) !== "times" || child.value !== undefined))
    // The list stays short without sliders and their help.
    .map((child) => ({
      ...child,
      node: { ...child.node, description: undefined, ...(keyOf(child) === "at" && { title: "Place" }) },
    }));
  return (
    <div className="observation-entry" data-faulty={isFaulty}>
      <Item
        slot={slot}
        name={`${index}. ${name ?? capitalised(outputPhrase(observation, scenario))}: ${reading}`}
        open={isFaulty}
      >
        <Controls slots={slots} />
      </Item>
    </div>
  );
}

/** A page at a time, starting with the newest. */
function List({ scenario }: { scenario: Scenario }): ReactNode {
  const { length } = scenario.observations ?? [];
  const lastPage = Math.max(0, Math.ceil(length / mostListed) - 1);
  const [chosen, choose] = useState({ page: lastPage, lastPage });
  const page = chosen.lastPage === lastPage ? chosen.page : lastPage;
  const [first, end] = [page * mostListed, Math.min(length, (page + 1) * mostListed)];
  const turn = (step: number) => () => choose({ page: page + step, lastPage });
  return (
    <>
      {lastPage > 0 && (
        <div className="inline-control">
          <IconButton icon={ChevronLeft} label="Earlier observations" disabled={page === 0} onClick={turn(-1)} />
          {first} to {end - 1}, of {formatCount(length)}
          <IconButton icon={ChevronRight} label="Later observations" disabled={page === lastPage} onClick={turn(1)} />
        </div>
      )}
      {Array.from({ length: end - first }, (_, row) => first + row).map((index) => (
        <Entry key={index} scenario={scenario} index={index} />
      ))}
    </>
  );
}

function TableDrop(): ReactNode {
  const [file, setFile] = useState<File>();
  const input = useRef<HTMLInputElement>(null);
  const close = (): void => setFile(undefined);

  function onDrop(event: DragEvent): void {
    // Dropped anywhere else, a table is taken for boreholes.
    event.preventDefault();
    event.stopPropagation();
    setFile(event.dataTransfer.files[0]);
  }

  return (
    <section className="table-drop" aria-label="A table of observations" onDrop={onDrop}>
      <button type="button" onClick={() => input.current?.click()}>
        <FolderOpen size={15} /> Read a table
      </button>
      <p className="help">or drop it here. Columns such as x, y, head and error.</p>
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ target }) => {
          setFile(target.files?.[0]);
          target.value = "";
        }}
      />
      {file && (
        <Dialog title="Observations" onClose={close}>
          <ObservationTable file={file} close={close} />
        </Dialog>
      )}
    </section>
  );
}

function showSharpMap(): void {
  changeLab({ page: "sharp" });
  scrollTo(0, 0);
}

export default function ObservationControls({ scenario }: { scenario: Scenario }): ReactNode {
  const isTwin = useWorkbench(({ view }) => view.twin !== undefined);
  const isPlacing = usePointer(({ tool }) => tool === "observation");
  const titles = Object.fromEntries(observable(scenario).map(({ name, title }) => [name, title]));
  return (
    <>
      <p className="help">
        <b>Observations.</b> Measured heads, concentrations or water cuts. The aquifers are adjusted until they explain
        them, and the forecast narrows.
      </p>
      <div className="buttons">
        {hasMaps(scenario) && (
          <button
            type="button"
            className={isPlacing ? "tinted" : ""}
            aria-pressed={isPlacing}
            onClick={() => usePointer.setState({ tool: isPlacing ? "inspect" : "observation" })}
          >
            <Gauge size={15} /> Place on the map
          </button>
        )}
        {Boolean(scenario.observations?.length) && (
          <button type="button" onClick={() => remove(["observations"])}>
            <Trash2 size={15} /> Remove all
          </button>
        )}
      </div>
      <List scenario={scenario} />
      <Select
        className="add-output"
        label="Add an observation"
        value=""
        options={{ "": "Add an observation…", ...titles }}
        onChange={(quantity: string) => observe(undefined, quantity)}
      />
      <TableDrop />
      {Boolean(scenario.observations?.length) && (
        <div className="field">
          <button type="button" onClick={showSharpMap}>
            <Shapes size={15} /> Find a sharp map
          </button>
          <p className="help">One best map of ln K that keeps the edges between materials.</p>
        </div>
      )}
      {!isTwin && (
        <div className="field">
          <button type="button" onClick={startTwin}>
            <EyeOff size={15} /> Start a twin experiment
          </button>
          <p className="help">No data at hand? Hide a true aquifer, observe it, and see how much of it you can find.</p>
        </div>
      )}
    </>
  );
}
