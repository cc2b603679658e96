import { hash, unitOf } from "../../math/sampling/hash.ts";
import type { Scene } from "./scene.ts";

/** In the time that a speed of one standard deviation takes from node to node. */
const meanLife = 25;
/** In standard deviations. Hardly any inflow is faster. */
const fastestInflow = 4;
const mostTries = 200;

/**
 * Particles carried by a scene, with positions in nodes. Each starts again at a random place after a random time, and one
 * that leaves comes back in with the inflow. Neither disturbs an even spread, so any gathering is the field's doing.
 */
export class Drift {
  readonly particles: number[][];
  private readonly scene: Pick<Scene, "cells" | "vectors">;
  private drawn = 0;

  constructor(scene: Pick<Scene, "cells" | "vectors">, count: number) {
    this.scene = scene;
    this.particles = Array.from({ length: count }, () => this.anywhere());
  }

  /** By the midpoint rule. */
  advance(time: number): void {
    const { particles, scene } = this;
    for (const [index, start] of particles.entries()) {
      const moved = (velocity: number[], by: number): number[] => start.map((at, axis) => at + by * velocity[axis]);
      const end = moved(this.velocityAt(moved(this.velocityAt(start), time / 2)), time);
      const isInside = end.every((at, axis) => at >= 0 && at <= scene.cells[axis] - 1);
      if (this.uniform() < time / meanLife) particles[index] = this.anywhere();
      else particles[index] = isInside ? end : this.entering(time);
    }
  }

  private velocityAt(position: number[]): number[] {
    const { cells, vectors } = this.scene;
    const dimensions = cells.length;
    const velocity = position.map(() => 0);
    for (let corner = 0; corner < 1 << dimensions; corner++) {
      let node = 0;
      let weight = 1;
      for (let axis = dimensions - 1; axis >= 0; axis--) {
        const low = Math.max(0, Math.min(cells[axis] - 2, Math.floor(position[axis])));
        const side = (corner >> axis) & 1;
        node = node * cells[axis] + low + side;
        weight *= side ? position[axis] - low : 1 + low - position[axis];
      }
      for (let axis = 0; axis < dimensions; axis++) velocity[axis] += weight * vectors[dimensions * node + axis];
    }
    return velocity;
  }

  private uniform(): number {
    return unitOf(hash(0, 0, this.drawn++));
  }

  private anywhere(): number[] {
    return this.scene.cells.map((count) => (count - 1) * this.uniform());
  }

  /** Just inside the boundary, with a chance in proportion to the inflow there. */
  private entering(time: number): number[] {
    const spans = this.scene.cells.map((count) => count - 1);
    for (let tries = 0; tries < mostTries; tries++) {
      const [axis, inward] = [Math.floor(spans.length * this.uniform()), this.uniform() < 0.5 ? 1 : -1];
      const place = this.anywhere().with(axis, inward > 0 ? 0 : spans[axis]);
      const speed = this.velocityAt(place)[axis];
      const area = Math.min(...spans) / spans[axis];
      if (fastestInflow * this.uniform() < inward * speed * area)
        return place.with(axis, place[axis] + speed * time * this.uniform());
    }
    return this.anywhere();
  }
}
