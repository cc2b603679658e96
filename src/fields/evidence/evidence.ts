/** Half the mean squared difference of two values, by their distance along one direction. */
export interface VariogramEvidence {
  /** Such as "x", "great circle" or "time". */
  direction: string;
  lags: number[];
  empirical: number[];
  /** Of `empirical`, from its scatter between the samples. */
  standardError: number[];
  target: number[];
}

/** Of the values in standard deviations from their target mean. Shares are of all values, and `edges` has one more entry. */
export interface HistogramEvidence {
  edges: number[];
  shares: number[];
  /** Those of a normal law. */
  target: number[];
  skewness: number;
  /** 3 for a normal law. */
  kurtosis: number;
}

/** What a number of samples say of whether a generator draws the field that was asked for. Plain data. */
export interface Evidence {
  /** The generator's title. */
  title: string;
  samples: number;
  variograms: VariogramEvidence[];
  histogram: HistogramEvidence;
  /** The share of the target variance that the samples lack; negative if they have too much. */
  lostVariance: { measured: number; standardError: number; stated?: number };
  /** The generator's own statement of the largest error of its covariance, over the variance. */
  covarianceError?: number;
  /** Its statement of how far one sample's covariance may be from the ensemble's, likewise. */
  ergodicError?: number;
  setUpSeconds: number;
  secondsPerSample: number;
  warnings: string[];
}
