// One small field of each geometry.
export const grid = { cells: [24, 16], size: [12, 8] };
export const covariance = { model: "exponential", variance: 0.5, length: 2 };
export const contact = { geometry: "contact", position: 6, deviation: 1 };
export const channels = { geometry: "channels", courses: [{ centre: [3, 5], width: 3 }], deviation: 0.4, length: 3 };
export const thresholded = { geometry: "thresholded", length: 2 };
export const snesim = {
  geometry: "snesim",
  resolution: 16,
  image: { source: "painted", rows: new Array(4).fill(["00111100", "01100110"]).flat() },
};
export const every = [
  contact,
  { ...contact, geometry: "inclusion", width: 3 },
  channels,
  snesim,
  thresholded,
  { geometry: "zinnHarvey" },
];
