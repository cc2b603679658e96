// Times the built page on its opening scenario, on WASM.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { median } from "d3-array";
import { siteFolder, withSite } from "../scripts/site.mjs";
import { printTable } from "./measure.mjs";

const coldLoads = 5;
const sliderMoves = 15;
const changes = 500;

/** Runs in the page before its own scripts. */
function instrument() {
  localStorage.setItem("darcyscope-settings", JSON.stringify({ state: { backend: "wasm" }, version: 0 }));
  const nextFrame = () => new Promise(requestAnimationFrame);
  window.longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries())).observe({ type: "longtask" });
  /** The time of the frame that first shows the present scenario on a map. */
  window.shown = async (map) => {
    do await nextFrame();
    while (!document.querySelector(`[data-map=${map}][aria-busy=false]`));
    return performance.now();
  };
  window.firstMap = shown("member");
  window.moveSlider = (label, notch) => {
    const slider = document.querySelector(`[type=range][aria-label^="${label}"]`);
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(slider, notch);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  };
}

async function openPage(site) {
  const page = await site.newPage();
  await page.addInitScript(instrument);
  // The browser is still busy with opening the tab, and with closing the last.
  await page.waitForTimeout(1500);
  await page.goto(site.url);
  return page;
}

async function firstMap(site) {
  const times = [];
  for (let load = 0; load < coldLoads; load++) {
    const page = await openPage(site);
    times.push(await page.evaluate(() => firstMap));
    await page.close();
  }
  return median(times);
}

/** Every such file that the page and its workers have asked for, but for the charts, which load after the first maps, and KaTeX. */
function kilobytes({ served }, extension) {
  const scripts = [...new Set(served)].filter(
    (path) => path.endsWith(extension) && !/charts|plotly|formula/i.test(path),
  );
  return scripts.reduce((sum, path) => sum + gzipSync(readFileSync(join(siteFolder, path))).length, 0) / 1000;
}

/** From a move of the variance, made while a run streams, until the realization and then the ensemble show it. */
async function sliderEffect(page) {
  const times = [];
  for (let move = 0; move < sliderMoves; move++) {
    await page.waitForTimeout(700);
    const timed = page.evaluate(async (notch) => {
      const start = performance.now();
      moveSlider("Variance", notch);
      return [(await shown("member")) - start, (await shown("mean")) - start];
    }, 10 + move);
    times.push(await timed);
  }
  return { sliderMs: median(times, ([member]) => member), sliderEnsembleMs: median(times, ([, mean]) => mean) };
}

/** The browser reports only tasks over 50 ms, so 0 means that there was none. */
async function longestTask(page, during) {
  await page.evaluate(() => longTasks.splice(0));
  await during();
  await page.waitForTimeout(4000);
  return page.evaluate(() => Math.max(0, ...longTasks.map(({ duration }) => duration)));
}

async function streamingTasks(page) {
  const restart = () => page.getByRole("button", { name: "Restart" }).click();
  const longestTaskWithMapsMs = await longestTask(page, restart);
  const longestTaskLoadingPlotlyMs = await longestTask(page, async () => {
    await page.evaluate(() => scrollTo(0, 600));
    await page.waitForSelector(".plot .main-svg");
  });
  const longestTaskWithChartsMs = await longestTask(page, () => page.evaluate(() => moveSlider("Variance", 22)));
  return { longestTaskWithMapsMs, longestTaskLoadingPlotlyMs, longestTaskWithChartsMs };
}

/** Of the page and all its workers, after garbage collection. */
async function memory(site) {
  const page = await openPage(site);
  async function megabytesAfter(count) {
    await page.evaluate(async (count) => {
      for (let change = 0; change < count; change++) {
        moveSlider(change % 2 ? "Variance" : "Correlation length", 20 + 2 * (change % 23));
        await shown(change % 10 ? "member" : "mean");
      }
    }, count);
    await page.waitForTimeout(1500);
    return page.evaluate(async () => (await performance.measureUserAgentSpecificMemory()).bytes / 1e6);
  }
  await page.getByRole("button", { name: "Pause" }).click();
  // The first hundred fill the undo list, and take WASM's memory to its high-water mark.
  return { memoryBeforeMB: await megabytesAfter(100), memoryAfterMB: await megabytesAfter(changes) };
}

/** What the four live maps would cost as Plotly heatmaps, with nothing else running. */
async function plotlyMaps(site) {
  const page = await site.newPage();
  await page.goto(`${site.url}scenario.schema.json`);
  const chunk = readdirSync(join(siteFolder, "assets")).find((name) => name.startsWith("plotly"));
  const [first, ...later] = await page.evaluate(async (address) => {
    const plotly = (await import(address)).default.map((step) => step()).at(-1);
    const plots = [0, 1, 2, 3].map(() => document.body.appendChild(document.createElement("div")));
    const noise = () => Array.from({ length: 64 }, () => Array.from({ length: 128 }, Math.random));
    const layout = { width: 540, height: 320, yaxis: { scaleanchor: "x" } };
    const times = [];
    for (let draw = 0; draw < 10; draw++) {
      const start = performance.now();
      for (const plot of plots) await plotly.react(plot, [{ type: "heatmap", z: noise() }], layout);
      times.push(performance.now() - start);
    }
    return times;
  }, `${site.url}assets/${chunk}`);
  return { plotlyMapsFirstMs: first, plotlyMapsRedrawMs: median(later) };
}

function measurePage() {
  return withSite(async (site) => {
    const firstMapMs = await firstMap(site);
    const page = await openPage(site);
    await page.evaluate(() => shown("mean"));
    const slider = await sliderEffect(page);
    const sizes = { scriptKB: kilobytes(site, ".js"), wasmKB: kilobytes(site, ".wasm") };
    const figures = { ...sizes, firstMapMs, ...slider, ...(await streamingTasks(page)) };
    await page.close();
    return { ...figures, ...(await plotlyMaps(site)) };
  });
}

const labels = {
  scriptKB: "Gzipped script with links and offline use, without the charts and KaTeX, kB",
  wasmKB: "Gzipped WASM kernels, kB",
  firstMapMs: "From a cold load to the first map, ms",
  sliderMs: "From a slider to the realization's map, ms",
  sliderEnsembleMs: "From a slider to the ensemble's maps, ms",
  longestTaskWithMapsMs: "Longest task while maps stream, ms (0 is none over 50)",
  longestTaskLoadingPlotlyMs: "Longest task while Plotly loads and first draws, ms",
  longestTaskWithChartsMs: "Longest task while maps and charts stream, ms",
  memoryBeforeMB: "Memory after 100 changes, MB",
  memoryAfterMB: `Memory after ${changes} more, MB`,
  plotlyMapsFirstMs: "For comparison, four Plotly heatmaps: first drawing, ms",
  plotlyMapsRedrawMs: "For comparison, four Plotly heatmaps: each redrawing, ms",
};

export async function benchPage() {
  const figures = Object.entries({ ...(await measurePage()), ...(await withSite(memory, true)) });
  printTable(
    "The page, on WASM",
    figures.map(([key, Value]) => ({ Figure: labels[key], Value })),
  );
}
