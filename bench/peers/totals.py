"""Claims a second for totals of about 300 claims, in place, on blocks that fit the cache."""
import json
import sys
import time

import numpy as np

job = json.loads(sys.argv[1])
a, b = job["parameters"]
generator = np.random.Generator(np.random.SFC64(1))
PATHS = 200
space = np.empty(PATHS * 400)


def poisson_totals():
    counts = generator.poisson(300, PATHS)
    ends = np.cumsum(counts)
    claims = space[: ends[-1]]
    if job["family"] == "Lognormal":
        generator.standard_normal(out=claims)
        claims *= b
        np.exp(claims, out=claims)
    elif job["family"] == "Weibull":
        generator.standard_exponential(out=claims)
        np.power(claims, 1 / a, out=claims)
    else:
        generator.random(out=claims)
        np.power(claims, -1 / a, out=claims)
    return np.add.reduceat(claims, ends - counts)


# Enough columns for the count to fit but once in 10,000 paths.
waits, levels, bends, roots = (np.empty((PATHS // 4, 368)) for _ in range(4))


def dependent_totals():
    """Pareto claims tied by an FGM copula to the waits before them."""
    for _ in range(4):
        generator.random(out=waits)
        generator.random(out=levels)
        np.multiply(waits, -2 * job["theta"], out=bends)
        np.add(bends, job["theta"], out=bends)
        np.multiply(bends, levels, out=roots)
        np.multiply(roots, -4, out=roots)
        np.add(bends, 1, out=bends)
        np.add(roots, bends * bends, out=roots)
        np.sqrt(roots, out=roots)
        np.add(roots, bends, out=roots)
        np.divide(levels, roots, out=levels)
        np.multiply(levels, 2, out=levels)
        np.power(levels, -1 / a, out=levels)
        np.log(waits, out=waits)
        np.cumsum(waits, axis=1, out=waits)
        levels.sum(axis=1, where=waits >= -300)


run = dependent_totals if "theta" in job else poisson_totals
rates = []
for _ in range(5):
    started = time.perf_counter()
    for _ in range(200):
        run()
    rates.append(200 * PATHS * 300 / (time.perf_counter() - started))
print(json.dumps({"claimsPerSecond": float(np.median(rates))}))
