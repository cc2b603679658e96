import type { Field } from "../field.ts";
import { geometryOf, materialsOf } from "./facies.ts";

/**
 * The independent Gaussian fields that a field is made of: one for each material, and then any hidden one. The last is
 * the field itself where it has no materials.
 */
export function partsOf(field: Field): Field[] {
  const { facies, ...plain } = field;
  const { generator } = plain;
  const materials = materialsOf(facies).map(({ covariance = plain.covariance, modes }) => ({
    ...plain,
    covariance,
    generator: modes && generator.method === "kl" ? { ...generator, modes } : generator,
  }));
  const pattern = facies && geometryOf(facies).pattern?.(facies);
  if (pattern) return [...materials, { ...plain, covariance: pattern }];
  return materials.length ? materials : [plain];
}

/** The numbers of each part's inputs, from `first` on. The parts take turns, so that their leading modes come first. */
export function interleaved(counts: number[], first: number): number[][] {
  const numbers = counts.map((): number[] => []);
  for (let turn = 0, next = first; turn < Math.max(...counts); turn++) {
    // A hidden field is the last part, and matters most.
    for (let part = counts.length - 1; part >= 0; part--) if (turn < counts[part]) numbers[part].push(next++);
  }
  return numbers;
}
