import { expect, type Page } from "@playwright/test";
import { decodeLink } from "../src/scenario/link.ts";
import { frozenEntries } from "../src/testing/releases.ts";
import { address, button, field, finished, flow, follow, freshTest, test, withSamples } from "./workbench.ts";

const links = frozenEntries(/links.json$/);
const contentOf = (link: string) => decodeLink(link.replace(/^[^#]*/, ""));

/** From another page of the same origin, so that the workbench finds it all when it starts. */
async function store(page: Page, stored) {
  await page.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto("./blank");
  await page.evaluate(async ({ localStorage: items, indexedDB: { name, version, store, records } }) => {
    Object.assign(localStorage, items);
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => {
      const shelf = request.result.createObjectStore(store);
      for (const record of records) shelf.put(record, record.id);
    };
    await new Promise((resolve) => request.addEventListener("success", resolve));
    request.result.close();
  }, stored);
}

for (const [release, stored] of frozenEntries(/browser.json$/).entries())
  freshTest(
    `what release ${release + 1} kept in the browser opens whole, and newer work is told of`,
    async ({ page }) => {
      const { records } = stored.indexedDB;
      const newer = { ...records[0], id: "newer", version: 1000, savedAt: Date.now() };
      await store(page, { ...stored, indexedDB: { ...stored.indexedDB, records: [...records, newer] } });
      await page.goto("./");
      await expect(page.getByRole("alert")).toContainText("needs a newer version");
      await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
      for (const { scenario, view } of records) {
        await button(page, "Gallery").click();
        await button(page, scenario.title).click();
        await address(page).toMatchObject({ scenario, view });
      }
    },
  );

freshTest("an earlier release's embed has its controls", { tag: "@slow" }, async ({ page }) => {
  await page.goto(`./${links.find(({ name }) => name === "embed").link}`);
  await finished(page);
  await expect(field(page, "Porosity")).toHaveValue("0.25");
  await expect(button(page, "Gallery")).toHaveCount(0);
});

for (const [index, { name, link }] of links.entries())
  if (name.startsWith("lab "))
    test(`link ${index}, ${name}, keeps every setting`, { tag: "@slow" }, async ({ page }) => {
      const { scenario, view } = contentOf(link);
      const settings = view.lab[view.lab.page];
      // A page writes back the settings that it took. Their order tells when it has.
      const reversed = Object.fromEntries(Object.entries(settings).reverse());
      await follow(page, scenario, { lab: { ...view.lab, [view.lab.page]: reversed } });
      const written = () => contentOf(page.url()).view.lab[view.lab.page];
      await expect.poll(() => Object.keys(written())).not.toEqual(Object.keys(reversed));
      expect(written()).toMatchObject(settings);
      await expect(page.getByRole("alert")).toHaveCount(0);
    });

test("a page of the lab puts its defaults in the link", async ({ page }) => {
  await follow(page, withSamples(flow, 4), { lab: { page: "endless" } });
  await address(page).toMatchObject({ view: { lab: { endless: { at: [0, 0], showTiles: false } } } });
});
