import { expect, test } from "vitest";
import { openWasmDevice } from "../../../../backend/wasm/device.ts";
import { cellCount } from "../../../../math/grid.ts";
import { groundwaterOf } from "../../../../models/models.ts";
import { networkOf } from "../../../../models/network/network.ts";
import { momentsOf } from "../../../../models/outputs.ts";
import { parseScenario } from "../../../../scenario/parse.ts";
import { runBatch } from "../../../../testing/batches.ts";
import { largest, largestGap } from "../../../../testing/devices.ts";
import { momentSites } from "../../../../testing/momentSites.ts";
import { Balance } from "./balance.ts";
import { Expansion } from "./expansion.ts";
import { readerOf } from "./readings.ts";
import { Algebra } from "./series.ts";

const direction = (cell: number) => Math.sin(0.7 * cell) + Math.cos(0.13 * cell);

/** Each output's values, time after time, as their derivatives along one direction of ln K. */
async function derivativesOf(site, device) {
  const scenario = parseScenario(site);
  const algebra = new Algebra({ modes: 1, paired: 1, kurtosis: 3 }, 3);
  const balance = new Balance(networkOf(scenario.grid, groundwaterOf(scenario)), algebra);
  Array.from(balance.expandConductances((cell) => algebra.constant(0).fill(direction(cell), 1, 2)));
  const outputs = Object.entries(scenario.outputs);
  const found = Object.fromEntries(outputs.map(([name]) => [name, []]));
  const times = momentsOf(outputs[0][1]);
  const run = new Expansion(device, balance, times, 0).run(function* (time) {
    if (times.length > 0 && !times.includes(time)) return;
    for (const [name, output] of outputs) {
      const { size, read } = readerOf(balance, output);
      for (let value = 0; value < size; value++) found[name].push(read(value).filter((_, term) => term !== 2));
      yield;
    }
  });
  while (!(await run.next()).done);
  device.dispose();
  return found;
}

async function solvedAt(site, amplitude: number) {
  const mean = Array.from({ length: cellCount(site.grid) }, (_, cell) => amplitude * direction(cell));
  const { maps, samples } = await runBatch(await openWasmDevice("double"), { ...site, field: { mean } });
  return (name: string) => maps[name]?.flatMap(([lane]) => [...lane]) ?? samples[0].readings[name].values;
}

test.each(Object.entries(momentSites))("in %s, the series is the model's own to fourth order", async (_name, site) => {
  const derivatives = await derivativesOf(site, await openWasmDevice("double"));
  const amplitudes = [0.04, 0.02];
  const solved = [await solvedAt(site, amplitudes[0]), await solvedAt(site, amplitudes[1])];
  for (const [name, values] of Object.entries(derivatives)) {
    const [far, near] = amplitudes.map((t, index) =>
      largestGap(
        values.map(([a, b, c, d]) => a + t * (b + (t / 2) * (c + (t / 3) * d))),
        solved[index](name),
      ),
    );
    expect.soft(far / near, name).toBeGreaterThan(14);
    expect.soft(far / near, name).toBeLessThan(18);
  }
});

test("single precision finds the terms of double, where they need corrections", async () => {
  const site = momentSites["layers under a water table"];
  const exact = await derivativesOf(site, await openWasmDevice("double"));
  const found = await derivativesOf(site, await openWasmDevice("single"));
  for (const output of Object.keys(exact)) {
    for (const order of [0, 1, 2, 3]) {
      const [ours, theirs] = [found, exact].map((all) => all[output].map((series) => series[order]));
      expect(largestGap(ours, theirs), `${output}, order ${order}`).toBeLessThan(2e-4 * largest(theirs));
    }
  }
});
