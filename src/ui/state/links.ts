import { type Experiment, parseExperiment } from "../../gallery/view.ts";
import { decodeLink, encodeLink, LinkError, readContent } from "../../scenario/link.ts";

/** Undefined when the fragment holds no scenario. Throws a `LinkError` when it cannot be opened. */
export function experimentIn(fragment: string): Experiment | undefined {
  const link = decodeLink(fragment);
  if (!link) return undefined;
  try {
    const plainView = /&view=([^&]*)/.exec(fragment)?.[1];
    return parseExperiment(plainView ? { ...link, view: readContent(decodeURIComponent(plainView)) } : link);
  } catch (cause) {
    throw new LinkError("The view in this link cannot be read. Ask for the link again.", { cause });
  }
}

export function fragmentOf({ scenario, view }: Experiment): string | LinkError {
  try {
    return encodeLink({ scenario, view });
  } catch (error) {
    if (error instanceof LinkError) return error;
    throw error;
  }
}

/** The full workbench, or with `controls` the embedded one. */
export function addressOf(fragment: string, controls?: string[]): string {
  const query = controls && `?embed${controls.length ? "=" : ""}${controls.map(encodeURIComponent).join(",")}`;
  return `${location.origin}${location.pathname}${query ?? ""}${fragment}`;
}
