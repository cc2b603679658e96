// Amounts are in cells of pore volume, at the initial pressure. A cell holds 1 + `surpluses` of fluid, of which water is the
// initial share + `shares`. Within a pressure step, the water that it gains beyond that share gathers in `changes`.
import type { DeviceBuffer } from "../device.ts";
import type { Shape } from "../frame.ts";
import type { Buffers, Fluxes, Numbers } from "./arguments.ts";
import type { Conductances } from "./flow.ts";

/** In s = `start` + `stretch` × the rise in saturation, mobilities are waterEnd × s^waterPower and oilEnd × (1 − s)^oilPower. */
export type MobilityCurves = Numbers<"start" | "stretch" | "waterEnd" | "waterPower" | "oilEnd" | "oilPower">;
/** The capillary head is suction × (base + lean × s)^power, and below s = `cutoff` it goes on along the slope `tangent`. */
export type SuctionCurve = Numbers<"suction" | "base" | "lean" | "power" | "cutoff" | "tangent">;
/** A phase's density is exp(its give × head). Both are 0 in an incompressible flood. */
export type Densities = Numbers<"initial" | "waterGive" | "oilGive">;
/**
 * `clock` holds each lane's number of steps, the length of a substep, and the number of those in a step. Neither number need
 * be whole. The counter is `mostSubsteps` × the step's number + the substep's.
 */
type Stepping = Buffers<"clock" | "fractions" | "changes">;
/** Some of the grid's cells. `cells` is shared, and holds their framed indices. */
export type Region = { cells: DeviceBuffer<"integer"> } & Numbers<"count">;
/**
 * Where fluid enters or leaves the grid. `places` is shared, and holds each port's cell, its axis (3 for a well) and its face.
 * `fittings` is shared: a face's inward sign or a well's rate, a held well's index, and its head.
 * `ports` holds each one's inflow, its cell's water fraction, and the integral of its oil fraction over the pressure step.
 */
type Ports = { places: DeviceBuffer<"integer"> } & Numbers<"count">;

export const mostSubsteps = 1024;

export interface TwoPhaseKernels {
  /** The total mobility, water's fraction of it, the capillary head and the rise in saturation. */
  phaseProperties: Buffers<"shares" | "changes" | "surpluses" | "heads"> &
    Buffers<"fractions" | "mobilities" | "suctions" | "saturations"> &
    Shape &
    MobilityCurves &
    SuctionCurve &
    Densities;
  /** The fraction alone. */
  waterFractions: Region &
    Buffers<"shares" | "changes" | "surpluses" | "heads" | "fractions"> &
    MobilityCurves &
    Densities;
  /** Moves the changes into the shares, and clears them. */
  settleChanges: Buffers<"shares" | "changes" | "surpluses"> & Numbers<"count">;

  /**
   * The conductances and total fluxes across one axis, from those of the `bare` rock. Oil's potential falls by `lift` from a
   * cell to the next. Each side has a fixed flux along the axis, and the resistance of its skin.
   * `pace` holds whether a lane is solved, 1 over its step, and how fast it mends its volumes. Other lanes keep their fluxes.
   */
  floodFaces: Buffers<"bare" | "fractions" | "mobilities" | "suctions" | "heads" | "pace" | "faces" | "flows"> &
    Shape &
    Numbers<"axis" | "lift" | "lowFlux" | "highFlux" | "lowSkin" | "highSkin">;
  /** The anchors of compression, and the gains that bring each cell's fluids back to its pore volume, plus `seepage`. */
  floodStorage: Buffers<"shares" | "surpluses" | "heads" | "pace" | "anchors" | "gains"> &
    Shape &
    Densities &
    Numbers<"seepage">;
  /** Adds the wells, which are the first `count` ports, to the gains and the anchors. */
  joinWells: Ports & Buffers<"fittings" | "logK" | "mobilities" | "heads" | "anchors" | "gains">;
  /** Records the wells' inflows, and adds them to cleared maps: all to `swellings`, and the positive to `injections`. */
  wellInflows: Ports & Buffers<"fittings" | "logK" | "mobilities" | "heads" | "ports" | "injections" | "swellings">;
  /** Records the inflows of the ports that are faces. */
  sideInflows: Ports & Fluxes & Buffers<"fittings" | "ports">;
  /** Records the ports' fractions, and adds a step to their integrals, which start anew when the counter is 0. */
  exposePorts: Ports & Buffers<"clock" | "fractions" | "ports">;

  /** By row, the largest sum of the conductances of a cell's inner faces, weighted by `level` in plan and `upright` along z. */
  counterflowRates: Conductances & Buffers<"partials"> & Shape & Numbers<"level" | "upright">;
  /** Adds each cell's net inflow through its faces to its swelling. By row of `width` cells, the largest throughflow, |swelling| and |head|. */
  floodRates: Region &
    Fluxes &
    Buffers<"injections" | "heads" | "swellings" | "partials"> &
    Shape &
    Numbers<"rows" | "width">;
  /** Σ|flows − former| and Σ|flows| over rows of `width` entries. Then the flows become the former. */
  fluxChanges: Buffers<"flows" | "former" | "partials"> & Numbers<"rows" | "width">;

  /** A step of the water that the total flux carries, at the fraction of the cell upstream. Ghost cells hold 1. */
  carryWater: Region & Stepping & Shape & Fluxes & Buffers<"injections">;
  /** A step of the water that trades places with oil, by capillarity and buoyancy. */
  tradePhases: Stepping & Shape & Conductances & Buffers<"mobilities" | "suctions"> & Numbers<"lift">;
  /** A step of the fluid that compression stores. */
  storeFluid: Region & Stepping & Buffers<"swellings" | "shares" | "surpluses"> & Numbers<"initial">;
  /** Keeps the mean of each cell's fraction over the substeps so far, by its place in the region. */
  averageFractions: Region & Buffers<"clock" | "fractions" | "means">;
  /** The means become the fractions. */
  takeMeans: Region & Buffers<"fractions" | "means">;
}
