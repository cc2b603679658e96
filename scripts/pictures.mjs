// Makes the gallery's thumbnails and the README's screenshot from real runs: npm run pictures [-- NAME…]
import { mkdirSync, writeFileSync } from "node:fs";
import { withSite } from "./site.mjs";

/** @typedef {import("@playwright/test").Page} Page */

/**
 * The map on each tile, where it is not the realization.
 * @type {Record<string, string | undefined>}
 */
const covers = {
  "capture-zone": "mean",
  landfill: "mean",
  "tracer-test": "spread",
  "travel-time": "probability",
  boreholes: "spread",
  "worth-of-data": "worth",
  "twin-experiment": "spread",
  "hidden-aquifer": "mean",
  island: "mean",
  "observed-heads": "mean",
  "sampled-plume": "mean",
  "matched-flood": "mean",
  "gradient-chains": "mean",
  "stroud-column": "spread",
  "anova-flood": "mean",
  "mean-aquifer": "spread",
  "protecting-a-well": "current",
  "moments-mound": "spread",
  "moments-layers": "spread",
  "covariance-well": "spread",
  "green-random-recharge": "spread",
  "galerkin-indicators": "spread",
  "elements-boreholes": "spread",
  "five-spot-cdf": "spread",
  perturbation: "current",
  "moments-rising-mound": "mean",
  "green-function": "mean",
  "line-drive-cdf": "mean",
  "head-cdf": "probability",
  "head-cdf-well": "probability",
};

/** These show the mean as it is after a few seconds. */
const earlyMeans = new Set([
  ...[
    "pumping-test",
    "river-and-well",
    "drying-well",
    "recharge-mound",
    "layered-water-table",
    "compressible-reservoir",
  ],
  ...[
    "five-spot",
    "reservoir-flood",
    "line-drive",
    "hdmr-flood",
    "msfem-flood",
    "mixed-gmsfem-flood",
    "layered-plume",
    "shallow-well",
  ],
]);

/** @param {Page} page @param {string} name */
function press(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

/** With no names on the command line, all are made. @param {string} name */
function isWanted(name) {
  return process.argv.length === 2 || process.argv.includes(name);
}

/** @param {Page} page */
async function finish(page) {
  await page.waitForSelector("[data-state=Done]", { timeout: 600_000 });
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
  // The particles come last.
  await page.waitForTimeout(1000);
}

/** @param {Page} page @param {string} name */
async function saveThumbnail(page, name) {
  const panel = page.locator(`[data-map=${covers[name] ?? (earlyMeans.has(name) ? "mean" : "member")}], .profile`);
  const picture = await panel.evaluate(async (map) => {
    const thumbnail = Object.assign(document.createElement("canvas"), { width: 480, height: 240 });
    for (const canvas of map.querySelectorAll("canvas")) {
      // The middle of a map that is too tall; one that is too flat is stretched.
      const height = Math.min(canvas.height, canvas.width / 2);
      thumbnail
        .getContext("2d")
        ?.drawImage(canvas, 0, (canvas.height - height) / 2, canvas.width, height, 0, 0, 480, 240);
    }
    const chart = map.querySelector("svg.main-svg");
    if (chart) {
      const image = new Image();
      image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(chart))}`;
      await image.decode();
      // Without the axes' labels.
      thumbnail.getContext("2d")?.drawImage(image, 66, 0, image.width - 84, image.height - 46, 0, 0, 480, 240);
    }
    return thumbnail.toDataURL("image/webp", 0.8);
  });
  writeFileSync(`public/thumbnails/${name}.webp`, picture.split(",")[1], "base64");
}

/** The first picture in the lab, or as much of it as fits. @param {Page} page @param {string} name */
async function saveFieldThumbnail(page, name) {
  const shot = await page.locator(".lab :is(.panorama, canvas, .js-plotly-plot)").first().screenshot();
  const picture = await page.evaluate(async (encoded) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${encoded}` });
    await image.decode();
    const thumbnail = Object.assign(document.createElement("canvas"), { width: 480, height: 240 });
    const scale = Math.max(480 / image.width, 240 / image.height);
    const [width, height] = [scale * image.width, scale * image.height];
    thumbnail.getContext("2d")?.drawImage(image, 240 - width / 2, 120 - height / 2, width, height);
    return thumbnail.toDataURL("image/webp", 0.8);
  }, shot.toString("base64"));
  writeFileSync(`public/thumbnails/${name}.webp`, picture.split(",")[1], "base64");
}

mkdirSync("public/thumbnails", { recursive: true });
await withSite(async ({ url, newPage }) => {
  const page = await newPage({ viewport: { width: 1440, height: 1245 }, deviceScaleFactor: 1.5 });
  await page.goto(url);
  if (isWanted("screenshot")) {
    await finish(page);
    await page.waitForTimeout(3000);
    await page.screenshot({ path: "docs/screenshot.png" });
  }

  for (const dialog of ["Gallery", "Lessons"]) {
    await press(page, dialog);
    await page.waitForSelector(".tile");
    const names = await page.locator(".tile").evaluateAll((tiles) => tiles.map(({ dataset }) => `${dataset.name}`));
    await press(page, "Close");
    for (const name of names.filter(isWanted)) {
      await press(page, dialog);
      await page.click(`[data-name=${name}]`);
      if (dialog === "Lessons") {
        await page.click(".choice");
        await press(page, "Do it for me");
      }
      await (covers[name] ? finish(page) : page.waitForTimeout(6000));
      await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
      await ((await page.isVisible(".lab")) ? saveFieldThumbnail : saveThumbnail)(page, name);
    }
  }
});
