import type { Reals } from "../../backend/device.ts";

/** What has passed one realization's ports, in the site's units. It is summed on the host, in double precision. */
export class Ledger {
  /** By port: the total inflow, water's fraction in its cell, and the oil that has left. */
  readonly inflows: Float64Array;
  readonly fractions: Float64Array;
  readonly oilLeft: Float64Array;
  /** The rate at which water now enters. */
  intake = 0;
  entered = 0;
  /** Of both phases. */
  left = 0;

  constructor(
    private readonly ports: number,
    private readonly lane: number,
    private readonly lanes: number,
  ) {
    [this.inflows, this.fractions, this.oilLeft] = [0, 1, 2].map(() => new Float64Array(ports));
  }

  /** `records` is the contents of the kernels' `ports`. */
  noteInflows(records: Reals): void {
    this.intake = 0;
    for (let port = 0; port < this.ports; port++) {
      this.inflows[port] = records[3 * port * this.lanes + this.lane];
      this.intake += Math.max(0, this.inflows[port]);
    }
  }

  notePassage(records: Reals, duration: number): void {
    this.entered += this.intake * duration;
    for (let port = 0; port < this.ports; port++) {
      const [outflow, record] = [Math.max(0, -this.inflows[port]), 3 * port * this.lanes + this.lane];
      this.fractions[port] = records[record + this.lanes];
      this.oilLeft[port] += outflow * records[record + 2 * this.lanes];
      this.left += outflow * duration;
    }
  }
}
