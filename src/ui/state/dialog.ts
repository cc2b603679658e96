import { create } from "zustand";

type DialogName = "Your site" | "Gallery" | "Lessons" | "Scenario" | "Export" | "Share" | "Benchmark";

interface DialogState {
  shown?: DialogName;
  /** The latest table or grid that was brought. It stays, so that its dialog can be opened again. */
  file?: File;
  /** How many have been brought. Each starts from fresh guesses. */
  files: number;
}

export const useDialog = create<DialogState>(() => ({
  files: 0,
  shown: location.search === "?benchmark" ? "Benchmark" : undefined,
}));

export function showDialog(shown: DialogName | undefined): void {
  useDialog.setState({ shown });
}

export function showSiteFile(file: File): void {
  useDialog.setState(({ files }) => ({ shown: "Your site", file, files: files + 1 }));
}
