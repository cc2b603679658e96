import { limits } from "../../definition/limits.ts";

export const siteLimits = {
  /** Of a file, and again of what it unpacks to. */
  bytes: limits.fileBytes,
  lines: 2 ** 22,
  rows: 100_000,
  columns: 1000,
  tableCells: 2 ** 22,
  gridValues: 2 ** 23,
} as const;

/** The file cannot be read at all. The message gives the cause, and the row where there is one. */
export class SiteFileError extends Error {
  override readonly name = "SiteFileError";
}

export function refuseFile(message: string): never {
  throw new SiteFileError(message);
}

/** A choice that the file does not settle. The message names no flag or control, so that it serves for both. */
export interface Need<Choices> {
  choice: keyof Choices;
  message: string;
}

/** A choice that is left undefined must not hide its guess when the two are spread together. */
export function withoutUndefined<Choices extends object>(choices: Choices): Partial<Choices> {
  return Object.fromEntries(Object.entries(choices).filter(([, value]) => value !== undefined)) as Partial<Choices>;
}
