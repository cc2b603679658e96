import { lazy, type ReactNode, Suspense } from "react";
import { useDialog } from "../state/dialog.ts";

const Benchmark = lazy(() => import("./Benchmark.tsx"));

export function BenchmarkSlot(): ReactNode {
  return <Suspense>{useDialog(({ shown }) => shown === "Benchmark") && <Benchmark />}</Suspense>;
}
