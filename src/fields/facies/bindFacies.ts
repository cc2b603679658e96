import { type Device, type DeviceBuffer, inSequence, type Launch, upload } from "../../backend/device.ts";
import { allocateMap, framedCount, shapeOf } from "../../backend/frame.ts";
import { never } from "../../backend/kernels.ts";
import type { Grid } from "../../math/grid.ts";
import { normalQuantile } from "../../math/normal.ts";
import { sumOf } from "../../math/numbers.ts";
import { inputValues } from "../../math/sampling/designs.ts";
import { branchSeed } from "../../math/sampling/hash.ts";
import type { Field } from "../field.ts";
import { type BindGaussian, loadGaussian, type RandomField, type Randomness, uploadMean } from "../gaussianField.ts";
import type { Modes } from "../generators/modes.ts";
import { meanMap } from "../mean.ts";
import { deviationOf, fieldInputsOf, partInputsOf } from "../plans.ts";
import { bindChannels, bindPlanes } from "./bands.ts";
import type { Facies, FaciesOf } from "./facies.ts";
import type { LayoutTarget } from "./layout.ts";
import type { Blend } from "./materials.ts";
import { bindPixels } from "./multiPoint/bindPixels.ts";
import { withUnitVariance } from "./partModes.ts";
import { partsOf } from "./parts.ts";
import type { FaciesData } from "./plan.ts";
import { foldingKnots } from "./zinnHarvey.ts";

const powers: Record<Blend, number> = { harmonic: -1, geometric: 0, arithmetic: 1 };
/** Branches of the seed, clear of those that levels and models take. The parts count up from the second. */
const branches = { geometry: 2 ** 20, parts: 2 ** 20 + 1 };

/** A cut cell's K is the mean of its materials' to this power; 0 stands for the geometric mean. */
export function blendPowerOf(facies: Facies): number {
  return powers["blend" in facies ? facies.blend : "geometric"];
}

/** Draws the Gaussian parts one after another into one map, each from its own noise and inputs. */
class Parts {
  readonly values: DeviceBuffer;
  readonly data: FaciesData;

  constructor(
    private readonly device: Device,
    private readonly grid: Grid,
    private readonly field: Field,
    private readonly randomness: Randomness,
    private readonly bindGaussian: BindGaussian,
  ) {
    this.values = allocateMap(device, shapeOf(grid));
    this.data = randomness.plan?.data as FaciesData;
  }

  bind(part: number, mean: DeviceBuffer, plan = this.data.parts[part]?.plan, deviation?: number): Launch {
    const { device, grid, field, randomness, values } = this;
    const own = partsOf(field)[part];
    return this.bindGaussian(device, grid, own, {
      ...randomness,
      part,
      plan,
      mean,
      deviation: deviation ?? deviationOf(own),
      logK: values,
      noiseSeed: branchSeed(randomness.seed, branches.parts + part),
      inputs: partInputsOf(grid, field)[part],
      inputOf: inputValues(randomness.design, fieldInputsOf(grid, field).law, randomness.seed),
    });
  }

  /** The last part, as standard normal scores. */
  bindHidden(): Launch {
    const { device, grid, field, data } = this;
    const last = data.parts.length - 1;
    const plan = data.parts[last]?.plan;
    const scaled =
      plan && field.generator.method === "kl" ? { ...plan, data: withUnitVariance(plan.data as Modes) } : plan;
    return this.bind(last, device.allocate(framedCount(shapeOf(grid))), scaled, 1);
  }
}

function bindThresholds(
  options: FaciesOf<"thresholded">,
  parts: Parts,
  { device, grid, shares }: LayoutTarget,
): Launch {
  const { proportions = shares.map(() => 1) } = options;
  const sumOfFirst = (count: number): number => sumOf(proportions.slice(0, count));
  const inner = shares.slice(1).map((_, below) => normalQuantile(sumOfFirst(below + 1) / sumOfFirst(shares.length)));
  const bounds = [-never, ...inner, never];
  return inSequence([
    parts.bindHidden(),
    ...shares.map((buffer, material) => {
      const between = { low: bounds[material], high: bounds[material + 1] };
      return device.bind("markBetween", { values: parts.values, shares: buffer, ...shapeOf(grid), ...between });
    }),
  ]);
}

function bindLayout(facies: Exclude<Facies, FaciesOf<"zinnHarvey">>, parts: Parts, target: LayoutTarget): Launch {
  const { banks, training } = parts.data;
  if (facies.geometry === "contact" || facies.geometry === "inclusion") return bindPlanes(facies, target);
  if (facies.geometry === "thresholded") return bindThresholds(facies, parts, target);
  if (facies.geometry === "channels" && banks) return bindChannels(facies, banks, target);
  if (facies.geometry === "snesim" && training) return bindPixels(facies, training, target);
  throw new Error(`The plan is not that of the geometry ${facies.geometry}`);
}

export async function bindFacies(
  device: Device,
  grid: Grid,
  field: Field,
  facies: Facies,
  randomness: Randomness,
): Promise<RandomField> {
  const [shape, parts] = [shapeOf(grid), new Parts(device, grid, field, randomness, await loadGaussian(field))];
  const [count, means, logK] = [framedCount(shape), meanMap(grid, field), allocateMap(device, shape)];
  const { mean, average } = uploadMean(device, shape, means);
  const { values } = parts;

  if (facies.geometry === "zinnHarvey") {
    const [knots, factor] = [foldingKnots(), (facies.connected === "high" ? -1 : 1) * deviationOf(field)];
    const table = {
      knots: upload(
        device,
        knots.flatMap(([z, score]) => [z, factor * score]),
      ),
      width: knots.length,
    };
    const fold = device.bind("fromScores", { values, ...table, mean, destination: logK, rows: count });
    return { map: { buffer: logK, offset: average, scale: 1 }, mean, draw: inSequence([parts.bindHidden(), fold]) };
  }

  const { materials } = facies;
  const [shares, { law }] = [materials.map(() => allocateMap(device, shape)), fieldInputsOf(grid, field)];
  const inputOf = inputValues(randomness.design, law, randomness.seed);
  const seed = branchSeed(randomness.seed, branches.geometry);
  const power = blendPowerOf(facies);
  const middle = materials.reduce((sum, material) => sum + material.mean, 0) / materials.length;
  const draw = inSequence([
    bindLayout(facies, parts, { device, grid, shares, inputOf, law, seed }),
    () => device.clear(logK),
    ...materials.flatMap((material, part) => {
      const shift = material.mean - middle;
      return [
        parts.bind(part, mean),
        device.bind("addMaterial", { values, shares: shares[part], logK, count, shift, power }),
      ];
    }),
    ...(power ? [device.bind("finishBlend", { logK, ...shape, power })] : []),
  ]);
  return { map: { buffer: logK, offset: average + middle, scale: 1 }, mean, shares, draw };
}
