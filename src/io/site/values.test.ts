import { expect, test } from "vitest";
import { findValueUnit } from "./units.ts";
import { conversionOf } from "./values.ts";

test.each([
  ["K (m/s)", "m/s"],
  ["T [m²/day]", "m2/d"],
  ["T_m^2_per_s", "m2/s"],
  ["Ksat cm s⁻¹", "cm/s"],
  ["K_ft_d", "ft/d"],
  ["K (×10⁻⁵ m/s)", "1e-5 m/s"],
  ["T gpd/ft", "gpd/ft"],
  ["K gal/day/ft²", "gpd/ft2"],
  ["Perm mD", "mD"],
  ["permeability (m2)", "m2"],
  ["Yield m3/d", undefined],
  ["T m2/week", undefined],
  ["K", undefined],
])("finds the unit in %s, and reads its own spelling back", (header, name) => {
  expect(findValueUnit(header)?.name).toBe(name);
  expect(findValueUnit(name ?? "")).toEqual(findValueUnit(header));
});

// The factors are those of handbook tables.
test.each([
  [{ valueUnit: "cm/s", timeUnit: "d" }, 864, "m/d"],
  [{ valueUnit: "ft/d" }, 1, "ft/d"],
  [{ valueUnit: "ft2/d", lengthUnit: "m" }, 0.0929, "m2/d"],
  [{ valueUnit: "gpd/ft", lengthUnit: "m" }, 0.01242, "m2/d"],
  [{ valueUnit: "gpd/ft2", lengthUnit: "m" }, 0.04075, "m/d"],
  [{ valueUnit: "darcy", timeUnit: "s" }, 9.64e-6, "m/s"],
  [{ valueUnit: "mD" }, 1, "mD"],
  [{ valueUnit: "m2/d", thickness: 20 }, 0.05, "m/d"],
  [{ valueUnit: "1e-5 m/s" }, 1e-5, "m/s"],
])("converts %j", (choices, factor, valueUnit) => {
  const conversion = conversionOf({ transform: "log10", ...choices });
  expect(conversion).toMatchObject({ valueUnit, needs: [] });
  expect(conversion.toLog(2)).toBeCloseTo(Math.log(100 * factor), 3);
});

test.each([
  [{ transform: "K", valueUnit: "m2/d" }, "transform"],
  [{ transform: "K", valueUnit: "furlongs" }, "valueUnit"],
  [{ transform: "K", thickness: 3 }, "thickness"],
])("questions %j", (choices, choice) => {
  expect(conversionOf(choices).needs).toMatchObject([{ choice }]);
});
