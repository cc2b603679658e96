import { expect, test } from "vitest";
import { presets } from "../../gallery/presets.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { scenarioSchema } from "../../scenario/schema.ts";
import { withValue } from "../state/paths.ts";
import { firstValue, nextItem } from "./firstValues.ts";
import { childOf, childrenOf, type Slot, slotAt } from "./nodes.ts";

function allSlots(slot: Slot): Slot[] {
  const listed = slot.node.additionalProperties || slot.node.items?.properties;
  const keys = listed ? Object.keys(slot.value ?? {}) : [];
  const items = keys.flatMap((key) => childOf(slot, Array.isArray(slot.value) ? Number(key) : key) ?? []);
  return [slot, ...[...childrenOf(slot), ...items].flatMap(allSlots)];
}

test("every method, shape and list item that the controls can choose has a first value that the schema takes", () => {
  let tried = 0;
  for (const preset of presets) {
    const scenario = parseScenario(preset.scenario);
    for (const slot of allSlots(slotAt(scenario, []) as Slot)) {
      const { node, path } = slot;
      const choices = (node.oneOf ?? node.anyOf ?? []).filter(({ properties }) => properties);
      const values = choices.map((choice) => firstValue(scenario, choice));
      if (node.items?.properties && path.at(-1) !== "zones")
        values.push(Array(node.minItems || 1).fill(nextItem(scenario, slot, node.items)));
      for (const value of values)
        expect(scenarioSchema.safeParse(withValue(scenario, path, value)).error).toBeUndefined();
      tried += values.length;
    }
  }
  expect(tried).toBeGreaterThan(200);
});
