import { create } from "zustand";
import { afterFirstMaps } from "./firstMaps.ts";

/** `update` is there once a newer version has been fetched. It reloads the page. */
export const useUpdate = create<{ update?: () => void }>(() => ({}));

export async function workOffline(): Promise<void> {
  await afterFirstMaps();
  const { registerSW } = await import("virtual:pwa-register");
  const update = registerSW({ immediate: true, onNeedRefresh: () => useUpdate.setState({ update: () => update() }) });
}
