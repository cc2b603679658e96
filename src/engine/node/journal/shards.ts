import type { Workshop } from "../../../estimators/estimator.ts";
import { type Estimator, methodOf } from "../../../estimators/estimators.ts";
import { chunksOf } from "../../wasmChunks.ts";
import { mostShards, type Shard } from "./format.ts";

interface PlannedOrder {
  job: Parameters<Workshop["draw"]>[0];
  first: number;
  end: number;
}

export const shardRule = `whole numbers with 1 ≤ I ≤ N ≤ ${mostShards}`;

export function isShard({ index, count }: Shard): boolean {
  return Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count && count <= mostShards;
}

export function shardName({ index, count }: Shard): string {
  return `${index}/${count}`;
}

/** All that an estimator will draw, found by running it with nothing coming back. */
export async function ordersOf(estimator: Estimator, workshop: Workshop): Promise<PlannedOrder[]> {
  const orders: PlannedOrder[] = [];
  async function* nothing(): AsyncGenerator<never> {}
  const draw: Workshop["draw"] = (job, first, end) => {
    orders.push({ job, first, end });
    return nothing();
  };
  for await (const _ of await methodOf(estimator).run(estimator, { ...workshop, draw }));
  return orders;
}

/** An even share, cut where the chunks of one run are. Sums within a chunk are in single precision, so other cuts would round otherwise. */
export function shareOf(order: PlannedOrder, { index, count }: Shard): [first: number, end: number] {
  const cutAfter = (shards: number): number => {
    const even = order.first + ((order.end - order.first) * shards) / count;
    for (const [first, size] of chunksOf(order)) if (first + size / 2 >= even) return first;
    return order.end;
  };
  return [cutAfter(index - 1), cutAfter(index)];
}
