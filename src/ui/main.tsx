import "./styles/index.css";
import { createRoot } from "react-dom/client";
import { BenchmarkSlot } from "./benchmark/BenchmarkSlot.tsx";
import { App } from "./shell/App.tsx";
import { Rescue } from "./shell/Rescue.tsx";
import { followAddress } from "./state/address.ts";
import { listenToWindow } from "./state/listeners.ts";
import { workOffline } from "./state/offline.ts";
import { startComputing } from "./state/results.ts";
import { followTheme } from "./state/settings.ts";

followTheme();
void followAddress().then(() => {
  startComputing();
  listenToWindow();
  createRoot(document.getElementById("root") as HTMLElement).render(
    <Rescue>
      <App />
      <BenchmarkSlot />
    </Rescue>,
  );
  void workOffline();
});
