"""Writes the values that test/core/numerics checks: python3 write_numerics.py > ../../core/numerics/values.json"""
from mpmath import exp, findroot, log, loggamma, mpf, ncdf, npdf, pi, sqrt
from special import beta_tails, gamma_tails, text


def short(x):
    return float(f"{x:.9g}")


def around(centre, spread):
    return [short(centre + z * spread) for z in (-35, -6, -0.3, 1, 8, 35) if centre + z * spread > 0]


def gamma_points():
    """Each side of every change of method."""
    for a in (1e-12, 1e-3, 0.099, 0.11, 1, 14.5, 300, 5e3, 1e5, 100001, 1e7, 1e12):
        far = [1e-200, 1e-3, 30, 650] if a < 100 else []
        for x in [a + 0.999, a + 1.001, *far, *(around(a, a**0.5) if a > 1 else [])]:
            yield a, x


def beta_points():
    """Each x is given by its odds, so that it can be near 1."""
    for a, b in [(1e-9, 2), (1e-4, 1e-4), (0.09, 1e6), (0.11, 40), (0.5, 0.5), (3, 1e9), (25, 700), (1e4, 3e4), (4e8, 6e8)]:
        switch = (a + 1) / (b + 1)
        far = [1e-20, short(40 * switch), short(min(1e9, 500 / b))] if a < 100 else around(a / b, a / b * (1 / a + 1 / b) ** 0.5)
        for odds in [short(0.999 * switch), short(1.001 * switch), *far]:
            yield a, b, odds


def normal_point(p):
    return findroot(lambda z: log(ncdf(-z) / p), sqrt(-2 * log(p)) - 1)


def poisson_term(x, mean):
    return exp(x * log(mean) - mean - loggamma(x + 1))


def binomial_term(a, b, odds):
    return exp(loggamma(a + b + 1) - loggamma(a + 1) - loggamma(b + 1) + a * log(odds) - (a + b) * log(1 + odds))


SIZES = [(x,) for x in (1e-300, 1e-8, 0.3, 1.46, 2.5, 7.9, 14.999, 15, 171.5, 1e9, 1e290)]
SCORES = [(z,) for z in (-37, -9, -1, 1e-9, 0.7, 5, 7.999, 8, 20, 37)]
TABLES = {
    "logGamma": (SIZES, lambda x: [loggamma(x)]),
    "stirlingError": (SIZES[:-1], lambda x: [loggamma(x + 1) - (x + 0.5) * log(x) + x - log(2 * pi) / 2]),
    "logGammaRatio": (
        [(x, s) for x in (1e-3, 1, 14.95, 40, 1e12) for s in (1e-14, -9e-4, 2e-3, 0.09, 0.5, -12, 300) if x + s > 0],
        lambda x, s: [loggamma(x + s) - loggamma(x)],
    ),
    "poissonTerm": (
        [(0, 700), (1e-9, 1e-200), (3, 1e-50), (14, 600), (1.5, 2)] + [(x, m) for m in (2e3, 1e9) for x in around(m, m**0.5)],
        lambda x, mean: [poisson_term(x, mean)],
    ),
    "binomialTerm": (
        [(0, 1e9, 1e-8), (1e9, 0, 1e8), (2, 1e-9, 5), (7, 1e9, 1e-8), (400, 600, 0.1), (5e8, 5.003e8, 1), (3, 2, 1e60)],
        lambda *args: [binomial_term(*args)],
    ),
    "incompleteGamma": (list(gamma_points()), gamma_tails),
    "incompleteBeta": (list(beta_points()), lambda a, b, odds: beta_tails(a, b, odds / (1 + odds), 1 / (1 + odds))),
    "normal": (SCORES, lambda z: [ncdf(-z), npdf(z)]),
    "millsRatio": (SCORES + [(1e3,), (1e12,)], lambda z: [ncdf(-z) / npdf(z)]),
    "normalInverseSurvival": ([(p,) for p in (1e-299, 1e-100, 1e-16, 1e-4, 0.3, 0.499999, 0.99)], lambda p: [normal_point(p)]),
}


def table(name):
    points, function = TABLES[name]
    row = lambda args: "[" + ",".join([*map(repr, args), *map(text, function(*map(mpf, args)))]) + "]"
    return f'"{name}":[' + ",".join(map(row, points)) + "]"


print("{\n" + ",\n".join(map(table, TABLES)) + "\n}")
