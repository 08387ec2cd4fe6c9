"""Derives the tables of native/core/samplers/coefficients.h. Needs mpmath.

Each is a least-squares fit at Chebyshev nodes, which comes close to the minimax fit. A ratio is
fitted by Sanathanan and Koerner's iteration. The header is what counts: its values never change.
"""

from typing import Callable

from mpmath import (atan, atanh, cos, erfc, erfinv, exp, fdot, log, lu_solve, matrix, mp, mpf, pi,
                    polyval, sqrt, tan)

mp.dps = 90
NODES = 80
Function = Callable[[mpf], mpf]


def fit(name: str, f: Function, low: mpf, high: mpf, top: int, bottom: int = 0,
        weight: Function | None = None, warp: Function = mpf) -> None:
    """Prints P and Q, highest power first, with P / Q near f. Q's leading 1 is left out."""
    xs = [warp((low + high + (high - low) * cos(pi * (i + 0.5) / NODES)) / 2) for i in range(NODES)]
    ys = [f(x) for x in xs]
    weights = [weight(x) if weight else 1 / y for x, y in zip(xs, ys)]
    q = [mpf(1)]
    for _ in range(6 if bottom else 1):
        scales = [w / polyval(q, x) for x, w in zip(xs, weights)]
        columns = [[s * x**k for x, s in zip(xs, scales)] for k in range(top, -1, -1)]
        columns += [[-s * y * x**k for x, y, s in zip(xs, ys, scales)]
                    for k in range(bottom - 1, -1, -1)]
        target = [s * y * x**bottom for x, y, s in zip(xs, ys, scales)]
        solution = list(lu_solve(matrix([[fdot(a, b) for a in columns] for b in columns]),
                                 matrix([fdot(a, target) for a in columns])))
        p, q = solution[:top + 1], [mpf(1)] + solution[top + 1:]
    error = max(abs(w * (polyval(p, x) / polyval(q, x) - y)) for x, y, w in zip(xs, ys, weights))
    print(f"{name}: error {float(error):.1e}")
    for coefficients in (p, q[1:]):
        if coefficients:
            print("  {" + ", ".join(repr(float(c)) for c in coefficients) + "}")


def quantile(q: mpf) -> mpf:
    """The standard normal quantile of 1/2 + q."""
    return sqrt(2) * erfinv(2 * q)


def centre(r: mpf) -> mpf:
    q = sqrt(EDGE**2 - r)
    return quantile(q) / q


def tail(t: mpf) -> mpf:
    return quantile(0.5 - exp(-((t + TAIL_START) ** 2)))


def log_series(z: mpf) -> mpf:
    return (2 * atanh(sqrt(z)) / sqrt(z) - 2) / z


def exp_series(r: mpf) -> mpf:
    return (exp(r) - 1 - r) / r**2


def tangent(z: mpf) -> mpf:
    return tan(pi * sqrt(z)) * (0.25 - z) / sqrt(z)


def arctangent(z: mpf) -> mpf:
    return (atan(sqrt(z)) / sqrt(z) - 1) / z


def mills_ratio(x: mpf) -> mpf:
    return sqrt(pi / 2) * erfc(x / sqrt(2)) * exp(x**2 / 2)


EDGE = mpf(15) / 32
TAIL_START = mpf(1.75)
LN2 = log(2)

if __name__ == "__main__":
    for kind, bits, centre_degrees, tail_degrees, exp_degree in (
        ("double", 53, (8, 8), (7, 7), 9),
        ("float", 33, (4, 4), (3, 2), 4),
    ):
        fit(f"{kind} normal centre", centre, mpf(0), EDGE**2, *centre_degrees)
        fit(f"{kind} normal tail", tail, sqrt(5 * LN2) - TAIL_START, sqrt(bits * LN2) - TAIL_START,
            *tail_degrees)
        fit(f"{kind} exp", exp_series, -LN2 / 2, LN2 / 2, exp_degree,
            weight=lambda r: r**2 / exp(r))
    fit("double log", log_series, mpf(0), (3 - sqrt(8)) ** 2, 5, weight=lambda z: z / 2)
    fit("float log", log_series, mpf(0), mpf(1) / 9, 3, weight=lambda z: z / 2)
    fit("double tangent", tangent, mpf(0), mpf(0.25), 10)
    fit("double arctangent", arctangent, mpf(0), tan(pi / 8) ** 2, 9, weight=lambda z: z)
    with mp.workdps(250):
        fit("double Mills ratio", mills_ratio, mpf(0), mpf(1), 9, 10,
            warp=lambda s: 4 * s / (1 - s))
