import type { CellRange } from "../math/grid.ts";
import { allocateLanes, type Device, type DeviceBuffer, inSequence, type Launch } from "./device.ts";
import { framedIndex, type Shape } from "./frame.ts";

/** Records of a few numbers for each realization, which kernels fill in and the host reads all at once. */
export class Table {
  readonly buffer: DeviceBuffer;

  constructor(
    private readonly device: Device,
    private readonly records: number,
    private readonly width = 1,
  ) {
    this.buffer = allocateLanes(device, records * width);
  }

  /** Fills the record that the counter numbers with the totals of partial sums, which `produce` writes by row. */
  bindSum(rows: number, produce: (partials: DeviceBuffer) => Launch): Launch {
    const partials = allocateLanes(this.device, rows * this.width);
    const total = this.device.bind("total", { partials, destination: this.buffer, rows, sums: this.width });
    return inSequence([produce(partials), total]);
  }

  bindBoxSum(source: DeviceBuffer, shape: Shape, { low, high }: CellRange): Launch {
    const [columns, rows, layers = 1] = high.map((end, axis) => end - low[axis]);
    const box = { ...shape, first: framedIndex(shape, ...low), columns, rows, layers };
    return this.bindSum(rows * layers, (partials) => this.device.bind("boxSums", { source, partials, ...box }));
  }

  /** For each of the first `count` realizations, what `interpret` makes of each record. */
  async read<Value>(count: number, interpret: (record: number[]) => Value, records = this.records): Promise<Value[][]> {
    const contents = await this.device.read(this.buffer);
    const values: Value[][] = [];
    for (let lane = 0; lane < count; lane++) {
      values.push([]);
      for (let record = 0; record < records; record++) {
        const entries: number[] = [];
        for (let k = 0; k < this.width; k++)
          entries.push(contents[(record * this.width + k) * this.device.lanes + lane]);
        values[lane].push(interpret(entries));
      }
    }
    return values;
  }
}
