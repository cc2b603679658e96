import { expect, test, vi } from "vitest";
import { Progress } from "./Progress.ts";

test("a log gets each warning at once, its last figures at the end, and few progress lines", () => {
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const lines = () => write.mock.calls.map(([line]) => line.trimEnd());
  const warned = () => lines().flatMap((line) => line.match(/(?<=^Warning: ).*/) ?? []);
  const progress = new Progress();
  const warnings = (count) => [
    `${count} of "well 1" never arrived`,
    `${count} of "well 2" never arrived`,
    "Clipped 2%",
  ];
  progress.update({ solves: 1, share: 0.01, seconds: 0.25, done: false, warnings: warnings(1) });
  expect(warned()).toEqual(warnings(1));
  for (let solves = 2; solves <= 100; solves++) {
    progress.update({
      solves,
      share: solves / 100,
      seconds: solves / 4,
      done: solves === 100,
      warnings: warnings(solves),
    });
  }
  expect(warned().slice(3)).toEqual(warnings(100).slice(0, 2));
  expect(lines().filter((line) => !line.startsWith("Warning: "))).toEqual(
    [40, 80, 100].map((n) => `${n} realizations in ${n / 4}.0 s (${n}%)`),
  );
});
