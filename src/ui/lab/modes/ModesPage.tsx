import "./modes.css";
import { type ReactNode, useMemo } from "react";
import * as z from "zod";
import { type Covariance, covarianceSchema } from "../../../fields/covariance/covariance.ts";
import { varying } from "../../../fields/generators/eigenpairs/tables.ts";
import { quickGrid, wayOf } from "../../../fields/generators/eigenpairs/views.ts";
import { cellCount, type Grid } from "../../../math/grid.ts";
import type { Scenario } from "../../../scenario/schema.ts";
import { Slider } from "../../controls/inputs.tsx";
import { Working } from "../../controls/Working.tsx";
import { change, useWorkbench } from "../../state/workbench.ts";
import { useLabOptions } from "../options.ts";
import { Remarks, Setting } from "../parts.tsx";
import { BuildUp } from "./BuildUp.tsx";
import { Errors } from "./Errors.tsx";
import { Gallery } from "./Gallery.tsx";
import { wayNotes } from "./names.ts";
import { cutOf } from "./Sheet.tsx";
import { Spectrum } from "./Spectrum.tsx";
import { useStudy } from "./useStudy.ts";
import { WaySettings, waySchema } from "./WaySettings.tsx";

const share = z.number().min(0).max(1);

const optionsSchema = z.object({
  way: waySchema.optional(),
  summed: z.int().min(1).default(10),
  realization: z.int().min(0).default(0),
  reference: z.tuple([share, share]).default([0.3, 0.4]),
  layer: z.int().min(0).default(0),
});

function covarianceOf({ field: { covariance }, grid }: Scenario): Covariance {
  if (covariance && covariance.variance + covariance.nugget > 0) return covariance;
  return covarianceSchema.parse({ model: "exponential", length: Math.max(...varying(grid, grid.size)) / 5 });
}

function caveatsOf({ grid, field }: Scenario, shown: Grid, covariance: Covariance): string {
  return [
    covariance !== field.covariance && "The field has no covariance of its own, so an exponential one stands in.",
    cellCount(shown) < cellCount(grid) && `To be quick, this view uses ${shown.cells.join(" × ")} cells.`,
    (field.data.length > 0 || field.facies) && "Boreholes and facies are left out.",
  ]
    .filter(Boolean)
    .join(" ");
}

export default function ModesPage(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const canRun = useWorkbench(({ problems }) => problems.length === 0);
  const [{ way: tried, summed, realization, reference, layer }, setOptions] = useLabOptions("modes", optionsSchema);
  const covariance = covarianceOf(scenario);
  const grid = quickGrid(scenario.grid, covariance);
  const way = tried ?? wayOf(scenario.field, grid);
  const isCompared = canRun && way.eigenpairs !== "matrix";
  const chosen = useStudy(canRun ? [grid, covariance, way] : undefined);
  const full = useStudy(isCompared ? [grid, covariance, { modes: way.modes, eigenpairs: "matrix" }] : undefined);

  const study = chosen.result;
  const rival = full.busy || study?.way.eigenpairs === "matrix" ? undefined : full.result;
  const studies = useMemo(
    () => (study ? [study, ...(rival && `${rival.grid.cells}` === `${study.grid.cells}` ? [rival] : [])] : []),
    [study, rival],
  );
  const { generator } = scenario.field;
  const own = generator.method === "kl" ? generator : undefined;
  const isAdopted = own && JSON.stringify(way) === JSON.stringify(wayOf(scenario.field, grid));
  const [, , layers] = varying(grid, grid.cells);
  const shared = { cut: cutOf(study?.grid ?? grid, layer), stale: chosen.busy };

  function adopt(): void {
    change(["field", "generator"], { method: "kl", inputs: own?.inputs, conditioning: own?.conditioning, ...way });
    setOptions({ way: undefined });
  }

  return (
    <>
      <p>
        A Gaussian field is a sum of fixed patterns, its modes, with independent random weights.{" "}
        {wayNotes[way.eigenpairs]} {caveatsOf(scenario, grid, covariance)}
      </p>
      <div className="lab-settings">
        <WaySettings way={way} onChange={(next) => setOptions({ way: next })} />
        {layers && (
          <Setting name={`Layer ${Math.min(layer, layers - 1)}`}>
            <Slider
              label="Layer"
              whole
              span={{ low: 0, high: layers - 1, logarithmic: false }}
              value={layer}
              onChange={(value) => setOptions({ layer: value })}
            />
          </Setting>
        )}
        <button
          type="button"
          disabled={isAdopted || !study || chosen.busy || covariance !== scenario.field.covariance}
          onClick={adopt}
        >
          {isAdopted ? "In the scenario" : "Use in the scenario"}
        </button>
        <Working errand={chosen.busy || chosen.stopped ? chosen : full} doing="Finding modes" />
      </div>
      <Remarks failure={chosen.failure ?? full.failure} warnings={study?.warnings} />
      {study && (
        <>
          <Gallery study={study} {...shared} />
          <div className="lab-cards">
            <BuildUp
              {...{ study, summed, realization, ...shared }}
              law={own?.inputs ?? "gaussian"}
              onChange={setOptions}
            />
            <Errors {...{ studies, reference, ...shared }} onMove={(place) => setOptions({ reference: place })} />
          </div>
          <Spectrum studies={studies} stale={shared.stale} />
        </>
      )}
    </>
  );
}
