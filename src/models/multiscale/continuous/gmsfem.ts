import { type Gmsfem, offlineCountOf } from "../definitions.ts";
import type { MultiscaleSolver, Setting } from "../problem.ts";
import { type ChooseModes, enrichmentOf } from "./enrichment.ts";
import { Medium } from "./medium.ts";
import { NodalSpace } from "./nodalSpace.ts";
import { Nodes } from "./nodes.ts";
import { offlineSpace } from "./offline.ts";

/** Continuous GMsFEM, as in Tan (2015). Its counts include the constant, which the spectra leave out. */
export async function openContinuousGmsfem(options: Gmsfem, setting: Setting): Promise<MultiscaleSolver> {
  const [nodes, { breathe }, modes] = [new Nodes(setting.coarse), setting, options.basis - 1];
  const offline =
    options.snapshots > 0 && modes > 0
      ? await offlineSpace(nodes, options.snapshots, offlineCountOf(options) - 1, setting)
      : undefined;
  const choose: ChooseModes = (spectrum, node) =>
    offline ? spectrum.lowestWithin(offline[node], modes) : spectrum.lowest(modes);
  return {
    async spaceFor({ conductances, anchors, sources }): Promise<NodalSpace> {
      const field = await enrichmentOf(nodes, new Medium(nodes.mesh, conductances, anchors), breathe);
      const online = await field.functions(choose, breathe);
      return new NodalSpace(nodes, await field.withSources(online, sources, breathe), breathe);
    },
  };
}
