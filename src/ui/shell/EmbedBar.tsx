import type { ReactNode } from "react";
import { addressOf, fragmentOf } from "../state/links.ts";
import { useWorkbench } from "../state/workbench.ts";

export default function EmbedBar(): ReactNode {
  const { scenario, view } = useWorkbench();
  const fragment = fragmentOf({ scenario, view });
  return (
    <header className="top-bar">
      <h1>{scenario.title ?? "Darcyscope"}</h1>
      <a
        className="push"
        href={addressOf(typeof fragment === "string" ? fragment : "")}
        target="_blank"
        rel="noreferrer"
      >
        Open in Darcyscope
      </a>
    </header>
  );
}
