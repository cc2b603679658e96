import { circulant } from "./circulant.ts";
import { kl } from "./kl.ts";
import { randomization } from "./randomization/randomization.ts";
import { rejection } from "./rejection/rejection.ts";
import { sequential } from "./sequential.ts";
import { spectral } from "./spectral/spectral.ts";
import { tiles } from "./tiles/tiles.ts";
import { wavelet } from "./wavelet/wavelet.ts";

export const generators = [
  circulant,
  kl,

  spectral,
  randomization,
  wavelet,
  tiles,
  sequential,
  rejection,
] as const;
