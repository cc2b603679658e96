import { expect, test } from "vitest";
import { fftOfAnySize } from "./chirpFft.ts";

test.each([1, 5, 7, 12, 14, 97, 360])("a transform of size %i turns each impulse into its wave", (size) => {
  const fft = fftOfAnySize(size);
  let worst = 0;
  for (let j = 0; j < size; j++) {
    fft.input.fill(0).set([3, 4], 2 * j);
    const wave = fft.transform();
    for (let k = 0; k < size; k++) {
      const angle = Math.atan2(4, 3) - (2 * Math.PI * ((j * k) % size)) / size;
      worst = Math.max(worst, Math.hypot(wave[2 * k] - 5 * Math.cos(angle), wave[2 * k + 1] - 5 * Math.sin(angle)));
    }
  }
  expect(worst).toBeLessThan(1e-13);
});
