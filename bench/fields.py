"""Circulant fields with NumPy alone: noise, scaling and an FFT, of which both parts are used. The set-up is not timed.

Usage: fields.py CELLS PERIOD LENGTH SAMPLES. Prints one JSON document.
"""

import json
import sys
import time

import numpy as np


def main(cells, period, length, samples):
    lags = np.minimum(np.arange(period), period - np.arange(period)) / cells
    spectrum = np.fft.fft2(np.exp(-np.hypot(*np.meshgrid(lags, lags)) / length)).real
    amplitudes = np.sqrt(np.maximum(spectrum, 0)) / period
    random, squares = np.random.default_rng(1), 0.0
    start = time.process_time()
    for _ in range(samples // 2):
        noise = random.standard_normal((period, 2 * period)).view(complex)
        noise *= amplitudes
        # Columns beyond the grid are dropped before the second transform, as Darcyscope drops them.
        pair = np.fft.fft(np.fft.fft(noise)[:, :cells], axis=0)[:cells]
        squares += pair[0, 0].real ** 2 + pair[0, 0].imag ** 2
    rate = samples / (time.process_time() - start)
    print(json.dumps({"rate": rate, "variance": squares / samples, "version": f"NumPy {np.__version__}"}))


main(int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]), int(sys.argv[4]))
