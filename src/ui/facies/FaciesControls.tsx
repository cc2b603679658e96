import { lazy, type ReactNode, Suspense } from "react";

const FaciesPanel = lazy(() => import("./FaciesPanel.tsx"));

export function FaciesControls(): ReactNode {
  return (
    <Suspense>
      <FaciesPanel />
    </Suspense>
  );
}
