import { type ReactNode, useMemo } from "react";
import * as z from "zod";
import { mostTerms, separationSchema, usualRanges } from "../../models/multiscale/separated/options.ts";
import { formulas } from "../../models/multiscale/separated/surrogate.ts";
import { mostBasis } from "../../models/multiscale/study/options.ts";
import { Switch } from "../controls/choices.tsx";
import { readNumbers, Select, TextInput } from "../controls/inputs.tsx";
import { Working } from "../controls/Working.tsx";
import { useLabOptions } from "../lab/options.ts";
import { Remarks, Setting } from "../lab/parts.tsx";
import { type Stream, useStream } from "../lab/useStream.ts";
import { CoarseCells, Count, Realization, spawn, useSoundScenario } from "./parts.tsx";
import { Solution } from "./Solution.tsx";
import { Terms } from "./Terms.tsx";
import type { MultiscaleApi, SeparationNews } from "./worker.ts";

const optionsSchema = z.object({
  ...separationSchema.shape,
  mu: z.number().default(0.5),
  summed: z.int().min(0).optional(),
});

const familyNotes = {
  blend: "K₁ and K₂ are two realizations in a row.",
  power: "μ turns the contrast of one realization, K₁, from none to all of it.",
};

export default function SeparatedPage(): ReactNode {
  const scenario = useSoundScenario();
  const [{ mu, summed, ...options }, setOptions] = useLabOptions("separated", optionsSchema);
  const { family, range = usualRanges[family], realization, terms, space, coarse, basis, allTerms } = options;
  // As text, so that the sliders start nothing again.
  const request = JSON.stringify(space === "fine" ? { ...options, coarse: undefined, basis: undefined } : options);
  const stream = useMemo(
    (): Stream<MultiscaleApi, SeparationNews> | undefined =>
      scenario && ((api, report) => api.separate(scenario, JSON.parse(request), report)),
    [scenario, request],
  );
  const { errand, news, stale } = useStream(spawn, stream);

  function commitRange(text: string): string | undefined {
    const { data } = separationSchema.shape.range.safeParse(readNumbers(text));
    if (!data) return "Write the lowest and the highest μ, from −2 to 2, such as 0.1 0.9";
    setOptions({ range: data });
  }

  return (
    <>
      <p>
        The heads for every value of a parameter μ, as one short sum of fixed maps: h = v₀ + Σ aᵢ(μ)·vᵢ (Tan 2015). Here{" "}
        {formulas[family]}. {familyNotes[family]}
      </p>
      <div className="lab-settings">
        <Setting name="Family">
          <Select
            label="Family"
            value={family}
            options={{ blend: "Blend of two fields", power: "Power of one field" }}
            onChange={(next) => setOptions({ family: next, range: undefined })}
          />
        </Setting>
        <Setting name="Range of μ">
          <TextInput className="number" label="Range of μ" value={range.join(" ")} onCommit={commitRange} />
        </Setting>
        <Realization value={realization} onChange={(next) => setOptions({ realization: next })} />
        <Count
          name="Terms"
          value={terms}
          span={[1, mostTerms]}
          onChange={(next) => setOptions({ terms: next, summed: undefined })}
        />
        <Setting name="Solved">
          <Select
            label="Solved"
            value={space}
            options={{ fine: "On the fine grid", gmsfem: "In a GMsFEM space" }}
            onChange={(next) => setOptions({ space: next })}
          />
        </Setting>
        {space === "gmsfem" && (
          <>
            <CoarseCells value={coarse} onChange={(next) => setOptions({ coarse: next })} />
            <Count
              name="Basis functions"
              value={basis}
              span={[1, mostBasis]}
              placeholder="auto"
              onChange={(next) => setOptions({ basis: next })}
            />
            <Switch
              label="Stop at the space's own error"
              checked={!allTerms}
              onChange={(on) => setOptions({ allTerms: !on })}
            />
          </>
        )}
        <Working errand={errand} doing={`Finding term ${news && !stale ? news.terms.length + 1 : 1} of ${terms}`} />
      </div>
      <Remarks failure={errand.failure} warnings={stale ? [] : news?.warnings} />
      {news && <Solution separation={news} {...{ mu, summed, stale }} onChange={setOptions} />}
      {news && <Terms separation={news} stale={stale} />}
    </>
  );
}
