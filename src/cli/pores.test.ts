import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { darcyscope } from "../testing/command.ts";
import { filmOf } from "../testing/pores.ts";
import { scratchFolder } from "../testing/scratch.ts";

test("pores writes the library's profiles and porosity, and compares the models", async () => {
  const folder = scratchFolder();
  const [out, history] = [join(folder, "profiles.csv"), join(folder, "porosity.csv")];
  const flags = "pores --length 8 --width 4 --time 4 --frames 2".split(" ");
  expect(darcyscope([...flags, "--out", out, "--history", history]).stdout).toMatch(
    /Effective diffusion.*Hybrid.*Error in porosity/s,
  );
  const { profiles, porosity, precipitate } = (await filmOf({ length: 8, width: 4, time: 4, frames: 2 }))[2].runs[1];
  const slice = [profiles.A, profiles.B, profiles.C, profiles.porosity].map((profile) => profile[3]);
  expect(readFileSync(out, "utf8")).toContain(`\nhybrid,4,3.5,${slice}\n`);
  expect(readFileSync(history, "utf8")).toContain(`\nhybrid,4,${porosity},${precipitate}\n`);
});

test("pores refuses by the flag's name", () => {
  const { status, stderr } = darcyscope(["pores", "--solid-volume", "3"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^--solid-volume: must be from/)]);
});
