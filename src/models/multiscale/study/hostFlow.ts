import type { Device, DeviceBuffer, Launch } from "../../../backend/device.ts";
import { allocateMap, unframed } from "../../../backend/frame.ts";
import { bindField, type RandomField } from "../../../fields/randomField.ts";
import { cellAt, cellIndex, cellsAlong, forEachCell, outwardNormal, sidesOf } from "../../../math/grid.ts";
import { meanOf } from "../../../math/numbers.ts";
import type { Network } from "../../groundwater/balancer.ts";
import type { Plumbing } from "../../groundwater/plumbing.ts";
import { type Site, siteOf, wellIndexOf } from "../../groundwater/site.ts";
import { allocateFaces } from "../../groundwater/solvers/operator.ts";
import type { Recipe } from "../../simulator.ts";
import { CoarseGrid } from "../coarseGrid.ts";
import { coarseCountsOf, type Multiscale } from "../definitions.ts";
import { Lanes } from "../lanes.ts";
import type { Mesh } from "../mesh.ts";
import type { FineProblem, Setting } from "../problem.ts";
import { sampleConductances } from "../samples.ts";
import { bindFineSolver, type FineSolver } from "./fineSolver.ts";

/** A scenario's sides and wells around any map of ln K, as steady flow of one fluid in plain arrays. */
export class HostFlow {
  readonly site: Site & Network;
  readonly mesh: Mesh;
  readonly solveFine: FineSolver;
  private readonly lanes: Lanes;
  private readonly given: Pick<FineProblem, "sideHeads" | "sources">;
  private readonly buffers: Record<"logK" | "tx" | "ty", DeviceBuffer>;
  private readonly conduct: Launch;

  /** The device must have double precision. */
  static async open(device: Device, recipe: Recipe, model: Plumbing): Promise<HostFlow> {
    const { grid, field } = recipe.experiment;
    return new HostFlow(device, recipe, model, await bindField(device, grid, field, recipe));
  }

  private constructor(
    private readonly device: Device,
    private readonly recipe: Recipe,
    private readonly model: Plumbing,
    private readonly field: RandomField,
  ) {
    const site = siteOf(recipe.experiment.grid, model, field.map.offset);
    const { shape, aspect, vertical, resistances } = site;
    const [[tx, ty, tz], logK] = [allocateFaces(device, shape), allocateMap(device, shape)];
    this.site = { ...site, isAnchored: model.wells.some(({ head }) => head !== undefined) };
    this.lanes = new Lanes(device, shape);
    this.mesh = this.lanes.mesh;
    this.solveFine = bindFineSolver(device, this.site);
    this.given = this.sidesAndSources();
    this.buffers = { logK, tx, ty };
    this.conduct = device.bind("conductances", { ...shape, tx, ty, tz, logK, aspect, vertical, ...resistances });
  }

  async logK(realization: number): Promise<Float64Array> {
    const { map, draw } = this.field;
    draw(realization);
    return this.lanes.cells(await this.device.read(map.buffer), 0).map((stored) => map.offset + map.scale * stored);
  }

  async problemOf(logK: Float64Array): Promise<FineProblem> {
    const { device, lanes, buffers } = this;
    const { grid } = this.recipe.experiment;
    const [stored, map] = [logK.map((value) => value - this.field.map.offset), new Float64Array(buffers.logK.length)];
    lanes.putCells(stored, map, 0);
    device.write(buffers.logK, map);
    this.conduct();
    const [tx, ty] = await lanes.read(buffers.tx, buffers.ty);

    const [anchors, sources] = [new Float64Array(logK.length), this.given.sources.slice()];
    for (const { at, head, radius } of this.model.wells) {
      if (head === undefined || radius === undefined) continue;
      const cell = cellIndex(grid, cellAt(grid, at));
      const anchor = wellIndexOf(grid, radius) * Math.exp(stored[cell]);
      anchors[cell] += anchor;
      sources[cell] += anchor * this.scaled(head);
    }
    return { conductances: lanes.faces(tx, ty, 0), sideHeads: this.given.sideHeads, anchors, sources };
  }

  /** As in a run, so a solver builds the same space. */
  settingFor(solver: Multiscale): Setting {
    const { device, recipe, site, lanes, mesh } = this;
    return {
      coarse: new CoarseGrid(mesh, coarseCountsOf(solver, [mesh.nx, mesh.ny])),
      aspect: site.aspect,
      isFloating: site.isFloating,
      samples: (count) => sampleConductances(device, recipe, site, lanes, count),
      breathe: () => device.breathe(),
    };
  }

  /** In the scenario's units. */
  unscaled(heads: Float64Array): Float64Array {
    const { datum, head } = this.site.units;
    return heads.map((value) => datum + head * value);
  }

  /** Where nothing holds a head, the mean is taken as 0. */
  gauged(heads: Float64Array): Float64Array {
    const mean = this.site.isFloating ? meanOf(heads) : 0;
    return heads.map((head) => head - mean);
  }

  private scaled(head: number): number {
    return (head - this.site.units.datum) / this.site.units.head;
  }

  private sidesAndSources(): HostFlow["given"] {
    const { site, mesh } = this;
    const { grid } = this.recipe.experiment;
    const [sideHeads, sources] = [new Float64Array(mesh.faces), unframed(site.shape, site.sources, 0)];
    for (const side of sidesOf(grid)) {
      const [boundary, { axis, sign }] = [this.model.boundaries[side], outwardNormal(side)];
      const beyond = Number(sign > 0);
      forEachCell(cellsAlong(grid.cells, side), ([i, j]) => {
        sources[j * mesh.nx + i] += site.inflows[side];
        if (boundary && "head" in boundary)
          sideHeads[axis ? mesh.south(i, j + beyond) : mesh.west(i + beyond, j)] = this.scaled(boundary.head);
      });
    }
    return { sideHeads, sources };
  }
}
