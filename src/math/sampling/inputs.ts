/** The law of a model's independent random inputs. Both have mean 0 and variance 1, so uniform is on ±√3. */
export type InputLaw = "gaussian" | "uniform";

/** The inputs that an estimator may choose, most important first. A model may have more, which stay random. */
export interface Inputs {
  count: number;
  law: InputLaw;
}

export const mostSobolDimensions = 256;

/** How an estimator chooses the leading inputs of each numbered realization. */
export type Design = { dimensions: number } & (
  | {
      /** Realization i is point ⌊i / replicates⌋ of scrambling i mod replicates. */
      type: "sobol";
      replicates: number;
    }
  | {
      /** Random, with the first input between two of its quantiles. */
      type: "stratum";
      probabilities: [low: number, high: number];
    }
  | {
      /** Given, at `[realization * dimensions + input]`. */
      type: "points";
      coordinates: Float64Array;
    }
  | {
      /** Asked for as they are needed, so it is made on the thread that uses it. */
      type: "given";
      inputOf(realization: number, input: number): number;
      /** In place of the generator's own: a Gaussian part's departure from its mean, in standard deviations. */
      mapOf?(realization: number, part: number): Float64Array;
    }
);
