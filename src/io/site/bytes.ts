import { refuseFile, SiteFileError, siteLimits } from "./rules.ts";

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, index) => bytes[index] === character.charCodeAt(0));
}

/** What people are likely to bring, and what to do with it. */
const foreign: [signature: string, advice: string][] = [
  ["\xd0\xcf\x11\xe0", "an old or password-protected Excel workbook; save it as .xlsx or CSV, with no password"],
  ["II*\0", "a TIFF; convert it to ESRI ASCII, as with gdal_translate -of AAIGrid"],
  ["MM\0*", "a TIFF; convert it to ESRI ASCII, as with gdal_translate -of AAIGrid"],
  ["\0\0\x27\x0a", "a shapefile; export its points as CSV, with their coordinates"],
  ["%PDF", "a PDF; copy its table into a spreadsheet"],
  ["DSAA", "a Surfer grid; convert it to ESRI ASCII"],
  ["{", "JSON, and not a table or a grid"],
];

export function refuseForeign(bytes: Uint8Array): void {
  for (const [signature, advice] of foreign) if (startsWith(bytes, signature)) refuseFile(`it is ${advice}`);
}

export function refuseInflated(bytes: number): void {
  if (bytes > siteLimits.bytes) refuseFile(`it unpacks to more than the limit of ${siteLimits.bytes / 2 ** 20} MiB`);
}

/** The platform's stream verifies the checksum, which fflate does not, and can be stopped at the limit. */
export async function gunzip(packed: Uint8Array): Promise<Uint8Array> {
  const reader = new Blob([packed.slice()]).stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      size += next.value.length;
      if (size > siteLimits.bytes) await reader.cancel();
      refuseInflated(size);
      chunks.push(next.value);
    }
  } catch (error) {
    if (error instanceof SiteFileError) throw error;
    refuseFile("its gzip data is damaged or cut short");
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
