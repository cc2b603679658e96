import { withSite } from "../scripts/site.mjs";
import { printTable } from "./measure.mjs";

const drawn = "[data-map=mean][aria-busy=false], .profile[aria-busy=false], .lab canvas";

/** Ensembles run for as long as their user likes, so for those it is the first result that counts. */
const shelves = [
  { shelf: "equations for the", until: "the end", ready: "[data-state=Done]" },
  { shelf: "multiscale", until: "the first result", ready: drawn },
];

async function galleryIn(page, url) {
  await page.goto(url);
  await page.getByRole("button", { name: "Pause", exact: true }).click();
  await page.getByRole("button", { name: "Gallery", exact: true }).click();
  await page.waitForSelector(".tile");
}

export function benchPresets() {
  return withSite(async ({ url, newPage }) => {
    for (const { shelf, until, ready } of shelves) {
      const lister = await newPage();
      await galleryIn(lister, url);
      const tiles = lister
        .locator(".shelves section", { has: lister.getByRole("heading", { name: shelf }) })
        .locator(".tile");
      const names = await tiles.evaluateAll((all) => all.map(({ dataset }) => dataset.name));
      await lister.close();
      const rows = [];
      for (const name of names) {
        const page = await newPage();
        await galleryIn(page, url);
        const start = performance.now();
        await page.click(`[data-name=${name}]`);
        await page.waitForSelector(ready, { timeout: 120_000 });
        rows.push({ Preset: `\`${name}\``, Seconds: (performance.now() - start) / 1000 });
        await page.close();
      }
      printTable(`From a click in the gallery to ${until}`, rows);
    }
  });
}
