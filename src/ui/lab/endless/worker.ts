import { expose } from "comlink";
import type { Device } from "../../../backend/device.ts";
import { openWasmDevice } from "../../../backend/wasm/device.ts";
import {
  EndlessField,
  type EndlessLayout,
  type EndlessRequest,
  type Seams,
} from "../../../fields/generators/tiles/endless.ts";
import type { Cells } from "../../../math/grid.ts";

let device: Device | undefined;
let field: EndlessField | undefined;
let last: Promise<unknown> = Promise.resolve();

/** A block waits for the device between its tiles, and the device must not be replaced meanwhile. */
function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const turn = last.then(work);
  last = turn.catch(() => {});
  return turn;
}

function opened(): EndlessField {
  if (!field) throw new Error("The endless field could not be set up.");
  return field;
}

const api = {
  open: (request: EndlessRequest): Promise<EndlessLayout> =>
    inTurn(async () => {
      device?.dispose();
      [device, field] = [undefined, undefined];
      device = await openWasmDevice("single");
      field = new EndlessField(device, request);
      return field.layout;
    }),
  seams: (overlap: number): Promise<Seams> => inTurn(async () => opened().seams(overlap)),
  block: (index: Cells, overlap: number): Promise<Float32Array> => inTurn(() => opened().block(index, overlap)),
};

export type EndlessApi = typeof api;

expose(api);
