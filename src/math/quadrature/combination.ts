import { ladderOf, type RuleName } from "./counts.ts";
import { entriesOf, type Key, keyOf, productOf } from "./keys.ts";
import { type Rule, ruleOf } from "./rules.ts";

/** A term of a linear combination of tensor grids. Its other dimensions stay at 0. */
export interface TensorGrid {
  coefficient: number;
  /** In ascending order of dimension. */
  axes: { dimension: number; rule: Rule }[];
}

/** Some dimensions, in ascending order, of which at most `order` leave the centre at once. */
interface Cut {
  dimensions: number[];
  order?: number;
}

export function firstDimensions(count: number): number[] {
  return Array.from({ length: count }, (_, dimension) => dimension);
}

/** Here and below, the first dimension may have a rule of its own. */
export function tensorGrid(rule: RuleName, size: number, dimensions: number, firstRule = rule): TensorGrid {
  const [first, along] = [ruleOf(firstRule, size), ruleOf(rule, size)];
  return {
    coefficient: 1,
    axes: firstDimensions(size > 1 ? dimensions : 0).map((dimension) => ({
      dimension,
      rule: dimension ? along : first,
    })),
  };
}

/**
 * Smolyak's sum of products of differences between successive rules, over the union of some cuts. A product that
 * leaves the centre in just the dimensions u integrates the term f_u of the expansion anchored there, so one cut through
 * all dimensions gives the sparse grid, and smaller cuts give HDMR. Grids that cancel stay, with the coefficient 0.
 */
export function sparseGrids(rule: RuleName, level: number, firstRule = rule): (cuts: Cut[]) => TensorGrid[] {
  const [first, later] = [firstRule, rule].map((name) =>
    ladderOf(name, level).map((rung) => ({ ...rung, rule: ruleOf(name, rung.size) })),
  );
  const ladderAlong = (dimension: number): typeof first => (dimension ? later : first);
  return (cuts) => {
    const coefficients = new Map<Key, number>();
    for (const { dimensions, order = level } of cuts) {
      const extend = (key: Key, from: number, left: number): void => {
        coefficients.set(key, 0);
        if (left === 0 || key.length === 2 * order) return;
        for (let next = from; next < dimensions.length; next++) {
          for (const [below, rung] of ladderAlong(dimensions[next]).entries())
            if (rung.level <= left) extend(key + keyOf(dimensions[next], below + 1), next + 1, left - rung.level);
        }
      };
      extend("", 0, level);
    }
    for (const key of coefficients.keys()) {
      const differences = entriesOf(key).map(([dimension, rung]) => [
        keyOf(dimension, rung),
        keyOf(dimension, rung - 1),
      ]);
      const signs = differences.reduce((before) => before.flatMap((sign) => [sign, -sign]), [1]);
      for (const [corner, grid] of productOf(differences).entries())
        coefficients.set(grid, (coefficients.get(grid) ?? 0) + signs[corner]);
    }
    return Array.from(coefficients, ([key, coefficient]) => ({
      coefficient,
      axes: entriesOf(key).map(([dimension, rung]) => ({ dimension, rule: ladderAlong(dimension)[rung - 1].rule })),
    }));
  };
}

/** The product of a rule along the first dimension with grids in the others. */
export function repeatedAlongFirst(rule: Rule, grids: TensorGrid[]): TensorGrid[] {
  return grids.map(({ coefficient, axes }) => ({ coefficient, axes: [{ dimension: 0, rule }, ...axes] }));
}
