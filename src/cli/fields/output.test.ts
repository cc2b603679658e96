import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "npyjs";
import { expect, test } from "vitest";
import { scratchFolder } from "../../testing/scratch.ts";
import { checkOutput, writeOutput, writeWhole } from "./output.ts";

const output = { shape: [1, 2], values: [0.5, -3], columns: ["u", "v"], rows: () => [[0.5, -3]] };

test("the extension chooses the format", async () => {
  const [array, table] = ["a.npy", "a.CSV"].map((name) => join(scratchFolder(), name));
  for (const out of [array, table]) await writeOutput({ out }, output);
  const { shape, data } = parse(Uint8Array.from(readFileSync(array)).buffer);
  expect([shape, Array.from(data as Float64Array)]).toEqual([output.shape, output.values]);
  expect(readFileSync(table, "utf8")).toBe("u,v\n0.5,-3\n");
  expect(() => checkOutput({ out: "a.txt" })).toThrow("must end in .npy or .csv");
});

test("a file is replaced only by force, and only by a whole one", async () => {
  const folder = scratchFolder();
  const out = join(folder, "a.csv");
  writeFileSync(out, "old");
  expect(() => checkOutput({ out })).toThrow("add --force");
  await expect(writeOutput({ out }, output)).rejects.toThrow("add --force");
  const failing = writeWhole({ out, force: true }, async (file) => {
    await file.write("half");
    throw new Error("Stopped");
  });
  await expect(failing).rejects.toThrow("Stopped");
  expect([readdirSync(folder), readFileSync(out, "utf8")]).toEqual([["a.csv"], "old"]);
  await writeOutput({ out, force: true }, output);
  expect(readFileSync(out, "utf8")).toContain("u,v");
  expect(() => checkOutput({ out: join(folder, "none", "a.csv") })).toThrow("no such file or directory");
});
