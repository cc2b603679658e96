import { expect, test } from "vitest";
import { idle, openCampaign, repeated, shareOf } from "./testing/fuzz/campaign.ts";
import { tools } from "./testing/fuzz/toolTrials.ts";
import { triples } from "./testing/fuzz/triples.ts";

const tryAll = openCampaign();

test.each([41, 42])(
  "every field × variant of a model × method gives a result or a refusal, round %i",
  async (round) => {
    const all = await tryAll("tryTriple", triples, round);
    expect([...idle("field", all), ...idle("model", all)]).toEqual([]);
    expect(shareOf("result", all)).toBeGreaterThan(0.25);
  },
);

test("so do more cases with modes, which alone suit collocation and most equations", async () => {
  const modal = triples.filter(({ field }) => field === "kl");
  expect(idle("method", await tryAll("tryTriple", Array(5).fill(modal).flat(), 43))).toEqual([]);
});

test("so do the other tools", async () => {
  expect(idle("kind", await tryAll("tryTool", repeated(Object.keys(tools), 200), 44))).toEqual([]);
});
