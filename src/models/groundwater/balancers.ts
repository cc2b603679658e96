import type { Device } from "../../backend/device.ts";
import { isMultiscale } from "../multiscale/definitions.ts";
import type { Recipe } from "../simulator.ts";
import { Balancer } from "./balancer.ts";
import type { Plumbing } from "./plumbing.ts";
import type { Site } from "./site.ts";

export type MakeBalancer = (site: Site, isAnchored: boolean) => Balancer;

/** For the models that take any solver. */
export async function loadBalancer(device: Device, recipe: Recipe, { solver }: Plumbing): Promise<MakeBalancer> {
  if (!isMultiscale(solver)) return (site, isAnchored) => new Balancer(device, { ...site, isAnchored }, solver);
  const { MultiscaleBalancer } = await import("../multiscale/multiscaleBalancer.ts");
  return (site, isAnchored) => new MultiscaleBalancer(device, recipe, site, isAnchored, solver);
}
