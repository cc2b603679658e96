import { create } from "zustand";
import { useResults } from "./results.ts";

/** `update` is there once a newer version has been fetched. It reloads the page. */
export const useUpdate = create<{ update?: () => void }>(() => ({}));

/** In ms. Fetching every file for later would slow the first maps, so it waits for them, but not for ever. */
const delay = { afterFirstMaps: 2000, longest: 15_000 };

export async function workOffline(): Promise<void> {
  await new Promise<void>((resolve) => {
    setTimeout(resolve, delay.longest);
    const stop = useResults.subscribe(({ ensemble }) => {
      if (!ensemble) return;
      stop();
      setTimeout(resolve, delay.afterFirstMaps);
    });
  });
  const { registerSW } = await import("virtual:pwa-register");
  const update = registerSW({ immediate: true, onNeedRefresh: () => useUpdate.setState({ update: () => update() }) });
}
