"""TVaR of a Poisson compound by a tilted FFT, on the quickest grid that reaches the tolerance.

The search for that grid knows the answer, and is not timed.
"""
import itertools
import json
import sys
import timeit

import numpy as np
from scipy import special

job = json.loads(sys.argv[1])
rate, level, truth = job["rate"], job["level"], job["tailVar"]
a, b = job["parameters"]


def limited_mean(x):
    """E[min(X, x)] for x > 0."""
    if job["family"] == "Lognormal":
        z = (np.log(x) - a) / b
        return np.exp(a + b * b / 2) * special.ndtr(z - b) + x * special.ndtr(-z)
    if job["family"] == "Pareto1":
        return np.where(x < b, x, b * (a - (x / b) ** (1 - a)) / (a - 1))
    return b * special.gamma(1 + 1 / a) * special.gammainc(1 / a, (x / b) ** a)


def on_grid(limited, step, tilt):
    size = len(limited) - 1
    survival = np.diff(limited) / step
    masses = np.empty(size)
    masses[0] = 1 - survival[0]
    masses[1:] = survival[:-1] - survival[1:]
    damping = np.exp(np.arange(size) * (-tilt / size))
    total = np.fft.irfft(np.exp(rate * (np.fft.rfft(masses * damping) - 1))) / damping
    cdf = np.cumsum(total)
    k = min(int(np.argmax(cdf >= level)), size - 2)
    # v + E[(S - v)+] / (1 - level) at three points, then the bottom of their parabola.
    shortfall = step * cdf[: k - 1].sum() + step * np.array([0, cdf[k - 1], cdf[k - 1] + cdf[k]])
    points = step * np.array([k - 1, k, k + 1])
    left, middle, right = points + (job["mean"] - points + shortfall) / (1 - level)
    return middle - (right - left) ** 2 / (8 * (left - 2 * middle + right))


def tail_var(size, reach, tilt, extrapolate):
    step = reach * job["valueAtRisk"] / size
    limited = np.concatenate(([0], limited_mean(step * np.arange(1, size + 1))))
    fine = on_grid(limited, step, tilt)
    return fine + (fine - on_grid(limited[::2], 2 * step, tilt)) / 3 if extrapolate else fine


def holds(*grid):
    return abs(tail_var(*grid) / truth - 1) <= job["tolerance"]


np.seterr(all="ignore")
best = None
for extrapolate in (False, True):
    for size in (2**power for power in range(8, 21)):
        grids = itertools.product([size], (1.25, 1.5, 2, 3), (8, 12, 16, 20), [extrapolate])
        # The next finer grid must hold too, or the first did so by luck.
        grid = next((g for g in grids if holds(*g) and holds(2 * size, *g[1:])), None)
        if grid:
            ms = 1000 * float(np.median(timeit.repeat(lambda: tail_var(*grid), number=1, repeat=101)))
            if best is None or ms < best["ms"]:
                best = {"ms": ms, "size": size, "extrapolated": extrapolate}
            break
print(json.dumps(best))
