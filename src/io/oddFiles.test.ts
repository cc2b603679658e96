import { expect, test } from "vitest";
import { sampleFiles } from "../testing/fuzz/sampleFiles.ts";
import { guessChoices } from "./points/guess.ts";
import { readSiteFile, siteFormats } from "./site/file.ts";

test.each(Object.keys(siteFormats))("the samples of the format %s are sound", async (format) => {
  for (const sample of sampleFiles[format])
    expect(await readSiteFile(Buffer.from(sample), "a")).toMatchObject({ format });
});

test("a cell of a million digits is no latitude", async () => {
  const { table } = await readSiteFile(Buffer.from(`x,y,K\n${"2".repeat(1e6)},1,1\n2,2,2\n3,3,3`), "a");
  expect(guessChoices(table)).toEqual(
    guessChoices((await readSiteFile(Buffer.from("x,y,K\n?,1,1\n2,2,2\n3,3,3"), "a")).table),
  );
});

test("an array's damaged shape is named", async () => {
  const text = Buffer.from(sampleFiles.numpy[0]).toString("latin1").replace("(2, 3)", "(x, 3)");
  await expect(readSiteFile(Buffer.from(text, "latin1"), "a")).rejects.toThrow("the array's shape is damaged");
});
