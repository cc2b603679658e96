import { describe, expect, test } from "vitest";
import { runBatch } from "../../testing/batches.ts";
import { devices, largest, largestGap } from "../../testing/devices.ts";
import { field, sites } from "../../testing/networkSites.ts";
import { groundwaterOf } from "../models.ts";
import { gaugeOf, readGauge } from "./gauges.ts";
import { conductancesOf, flowsOf, networkOf, sourcesAt } from "./network.ts";
import { SharedMatrix } from "./sharedMatrix.ts";

describe.each(devices)("on $name", ({ open }) => {
  test.each(Object.entries(sites))("the network of %s gives the model's own outputs", async (_name, site) => {
    const { scenario, logK, samples, maps } = await runBatch(await devices[1].open(), { ...site, field });
    const device = await open();
    const network = networkOf(scenario.grid, groundwaterOf(scenario));
    const [matrix, conductances] = [new SharedMatrix(device, network), conductancesOf(network, logK[0])];
    matrix.set(conductances);
    const heads = await matrix.steadyHeads(sourcesAt(network));
    device.dispose();
    expect(matrix.unconverged).toBe(0);

    const state = { heads, flows: flowsOf(network, conductances, heads), logK: logK[0] };
    for (const [name, output] of Object.entries(scenario.outputs)) {
      const gauge = gaugeOf(network, output);
      const expected = maps[name]?.[0][0] ?? samples[0].readings[name].values;
      const reading = readGauge(gauge, state[gauge.of]).map((value) => value + gauge.offset(0));
      expect(largestGap(reading, expected), name).toBeLessThan(1e-7 * largest(expected));
    }
  });
});
