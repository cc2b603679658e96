import { ScenarioError } from "../../definition/errors.ts";
import { meanOf } from "../../math/numbers.ts";
import { hash, unitOf } from "../../math/sampling/hash.ts";
import { fineCells, type PoreOptions } from "./options.ts";

interface Grain {
  x: number;
  y: number;
}

const mostSweeps = 500;
/** Circles that cover this much of a plane are evenly spread, but not yet in rows. */
const evenCover = 0.75;

function wrapped(value: number, period: number): number {
  return value - period * Math.floor(value / period);
}

/** Moves apart each pair that is nearer than `distance`. Returns whether there was any. */
function pushApart(grains: Grain[], distance: number, { length, width }: PoreOptions): boolean {
  let moved = false;
  for (const grain of grains) Object.assign(grain, { x: wrapped(grain.x, length), y: wrapped(grain.y, width) });
  grains.sort((a, b) => a.x - b.x);
  for (const [index, a] of grains.entries())
    for (let next = index + 1; next < index + grains.length; next++) {
      const b = grains[next % grains.length];
      const dx = b.x - a.x + (next < grains.length ? 0 : length);
      if (dx >= distance) break;
      const dy = wrapped(b.y - a.y + width / 2, width) - width / 2;
      const apart = Math.hypot(dx, dy);
      if (apart >= distance) continue;
      // A little too far, so that the sweeps end.
      const push = (1.01 * distance - apart) / (2 * apart);
      Object.assign(a, { x: a.x - push * dx, y: a.y - push * dy });
      Object.assign(b, { x: b.x + push * dx, y: b.y + push * dy });
      moved = true;
    }
  return moved;
}

/** Equal circles, evenly spread in a box that is periodic both ways, with throats of at least one spacing. */
export function packGrains(options: PoreOptions): Grain[] {
  const { length, width, porosity, radius, spacing, seed } = options;
  const number = Math.max(1, Math.round(((1 - porosity) * length * width) / (Math.PI * radius ** 2)));
  const grains = Array.from({ length: number }, (_, grain) => ({
    x: (length * (grain + unitOf(hash(seed, grain, 0)))) / number,
    y: width * unitOf(hash(seed, grain, 1)),
  }));
  function spread(distance: number): boolean {
    for (let sweep = 0; sweep < mostSweeps; sweep++) if (!pushApart(grains, distance, options)) return true;
    return false;
  }
  // Clumps and voids would leave a box this small without any continuum to fit.
  spread(2 * Math.sqrt((evenCover * length * width) / (Math.PI * number)));
  if (spread(2 * radius + spacing)) return grains;
  const message = "the grains do not fit with a spacing between them. Raise the porosity or the grain radius";
  throw new ScenarioError([{ path: ["porosity"], message }]);
}

/** 1 where a fine particle is inside a grain, with x fastest. */
export function grainMap(options: PoreOptions): Uint8Array {
  const [{ radius, spacing }, [nx, ny]] = [options, fineCells(options)];
  const map = new Uint8Array(nx * ny);
  const reach = radius / spacing;
  for (const grain of packGrains(options)) {
    const [x, y] = [grain.x / spacing - 0.5, grain.y / spacing - 0.5];
    for (let i = Math.ceil(x - reach); i <= x + reach; i++)
      for (let j = Math.ceil(y - reach); j <= y + reach; j++)
        if (Math.hypot(i - x, j - y) < reach) map[wrapped(i, nx) + nx * wrapped(j, ny)] = 1;
  }
  return map;
}

export function porosityOf(grains: Uint8Array): number {
  return 1 - meanOf(grains);
}
