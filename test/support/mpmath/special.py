"""Incomplete gamma and beta functions to 50 digits or more, at any size of parameter."""
from functools import lru_cache
from mpmath import betainc, exp, gammainc, inf, log, loggamma, mp, mpf, quad, sqrt

mp.dps = 90
LARGE = 2000


def outward(log_density, x, width, end):
    """The integral of a log-concave density from x to end, away from its mode. mpmath's series stall there."""
    with mp.workdps(65):
        top, reach = log_density(x), (end - x) / width
        cuts = [t for t in (0, 2, 6, 16, 40, 140) if t < reach] + ([reach] if reach < 140 else [])
        f = lambda t: exp(log_density(x + t * width) - top)
        return abs(width) * exp(top) * quad(f, cuts, method="gauss-legendre", maxdegree=5)


def both_tails(log_density, x, slope, spread, end):
    small = outward(log_density, x, (-1 if slope > 0 else 1) / (abs(slope) + 1 / spread), 0 if slope > 0 else end)
    return (small, 1 - small) if slope > 0 else (1 - small, small)


@lru_cache(None)
def gamma_tails(a, x):
    """P(a, x) and Q(a, x)."""
    if x <= 0 or x == inf:
        return (mpf(0), mpf(1)) if x <= 0 else (mpf(1), mpf(0))
    if a < LARGE:
        return gammainc(a, 0, x, regularized=True), gammainc(a, x, inf, regularized=True)
    whole = loggamma(a)
    return both_tails(lambda t: (a - 1) * log(t) - t - whole, x, (a - 1) / x - 1, sqrt(a), inf)


@lru_cache(None)
def beta_tails(a, b, x, y):
    """I_x(a, b) and I_y(b, a), for y = 1 - x."""
    whole = loggamma(a) + loggamma(b) - loggamma(a + b)
    if min(a, b) >= LARGE:
        f = lambda t: (a - 1) * log(t) + (b - 1) * log(1 - t) - whole
        return both_tails(f, x, (a - 1) / x - (b - 1) / y, sqrt(a * b / (a + b) ** 3), 1)
    if x > y:
        return beta_tails(b, a, y, x)[::-1]
    # A series of positive terms (DLMF 8.17.8), with digits to spare for the complement.
    with mp.workdps(420):
        whole, y = loggamma(a) + loggamma(b) - loggamma(a + b), 1 - x
        term = total = mpf(1)
        n = 0
        while term > total * mpf(10) ** -400:
            term *= (a + b + n) * x / (a + 1 + n)
            total, n = total + term, n + 1
        lower = exp(a * log(x) + b * log(y) - whole) * total / a
        return lower, 1 - lower


def partial_beta(a, b, x, y):
    """The integral of t^(a-1) (1-t)^(b-1) up to x, which exists for any b."""
    with mp.workdps(700):
        return betainc(a, b + mpf(10) ** -80, 0, x if x < y else 1 - y)


def text(value):
    """A JSON number of 14 digits, or null for one that is infinite or past the range of doubles."""
    if value is None or abs(value) > 1e300 or 0 < abs(value) < 1e-300:
        return "null"
    return mp.nstr(mpf(value), 14, min_fixed=-3, max_fixed=6).replace(".0e", "e").replace("e+", "e").removesuffix(".0")
