import type { ReactNode } from "react";
import { typicalDrop, typicalHead, typicalValue } from "../../gallery/starters.ts";
import type { Well } from "../../models/groundwater/plumbing.ts";
import { withValue } from "../state/paths.ts";
import { change, edit, useWorkbench } from "../state/workbench.ts";
import { rounded } from "../text/format.ts";
import { Switch } from "./choices.tsx";
import { firstValueOf } from "./firstValues.ts";
import { keyOf, type Slot } from "./nodes.ts";
import { switchLabels } from "./presentation.ts";

/** An optional key, with its control while it is on. */
export function Switched({ slot, children }: { slot: Slot; children: ReactNode }): ReactNode {
  const [key, given] = [keyOf(slot), slot.value !== undefined];
  function toggle(on: boolean): void {
    const { scenario } = useWorkbench.getState();
    const next = withValue(scenario, slot.path, on ? firstValueOf(scenario, key, slot.node) : undefined);
    // A flood's fluids are compressed from a known head, which means nothing without that.
    const head = on ? typicalHead(scenario) : undefined;
    edit(key === "compressibility" ? withValue(next, ["model", "initialHead"], head) : next);
  }
  return (
    <div className="switched">
      <Switch label={switchLabels[key] ?? key} checked={given} onChange={toggle} />
      {given && children}
    </div>
  );
}

/** A well that pumped is held below the site's usual head, and one that injected above it. */
export function HeldSwitch({ slot }: { slot: Slot }): ReactNode {
  const { at, rate = 0, head } = slot.value as Well;
  function toggle(held: boolean): void {
    const { scenario } = useWorkbench.getState();
    const [usual, radius] = [typicalHead(scenario), firstValueOf(scenario, "radius", { type: "number" })];
    const sign = (head === undefined ? rate > 0 : head > usual) ? 1 : -1;
    const level = rounded(usual + (sign * typicalDrop(scenario)) / 2, 8);
    change(
      slot.path,
      held ? { at, head: level, radius } : { at, rate: sign * typicalValue(scenario, "length^3/time") },
    );
  }
  return <Switch label="Held at a head" checked={head !== undefined} onChange={toggle} />;
}
