/// <reference types="vite-plugin-pwa/vanillajs" />

// Made by scripts/plotly.ts.
declare module "plotly-in-steps" {
  /** The last returns Plotly. */
  const steps: (() => unknown)[];
  export default steps;
}

// Made by scripts/palettes.ts.
declare module "virtual:palettes" {
  /** By palette and theme: colours as #rrggbb, with spaces between. */
  const palettes: Record<string, Record<string, string>>;
  export default palettes;
}
