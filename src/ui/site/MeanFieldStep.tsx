import { type ReactNode, useMemo, useState } from "react";
import type { Scenario } from "../../scenario/schema.ts";
import { NumberInput } from "../controls/inputs.tsx";
import { Working } from "../controls/Working.tsx";
import { rounded } from "../text/format.ts";
import { type SiteTask, useSiteErrand } from "./errand.ts";
import { Labelled, Messages, OpenSite, Step } from "./parts.tsx";
import type { Doubt, GridPreview, Reading } from "./protocol.ts";

const usualVariance = 0.5;

export function MeanFieldStep({ reading, preview }: { reading: Reading; preview: GridPreview }): ReactNode {
  const { grid, units } = preview;
  const [chosen, setChosen] = useState<Partial<Doubt>>({});
  // A guess that was larger than the grid's own variance would drown its pattern.
  const { variance = rounded(Math.min(preview.variance || usualVariance, usualVariance), 1) } = chosen;
  const { length = grid && rounded(Math.sqrt(grid.size[0] * grid.size[1]) / 8, 1) } = chosen;
  const isReady = grid !== undefined;
  const task = useMemo(
    (): SiteTask<Scenario> | undefined =>
      isReady && length !== undefined ? (api) => api.meanField(reading, { variance, length }) : undefined,
    [isReady, reading, variance, length],
  );
  const errand = useSiteErrand(task);
  const input = (label: string, key: keyof Doubt, value?: number, unit?: string): ReactNode => (
    <Labelled label={label}>
      <NumberInput
        label={label}
        value={value}
        unit={unit}
        onCommit={(next) => void setChosen({ ...chosen, [key]: next })}
      />
    </Labelled>
  );
  return (
    <>
      {isReady && (
        <section aria-label="Uncertainty">
          <Step number={2} title="Say how uncertain it is">
            <Working errand={errand} doing="Preparing" />
          </Step>
          <p className="help">
            The grid becomes the mean of ln K. A file does not say how far the aquifer strays from it, so these two are
            only a guess. A variance of 0 takes the grid as exact.
          </p>
          <div className="labelled-row">
            {input("Variance of ln K", "variance", variance)}
            {input("Correlation length", "length", length, units?.length)}
          </div>
          <Messages lines={[errand.failure]} error />
        </section>
      )}
      <OpenSite scenario={errand.busy ? undefined : errand.result} />
    </>
  );
}
