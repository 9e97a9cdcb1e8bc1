"""The peers' side of the comparison, on one thread: peers.py NAME SAMPLES prints the probability, and the seconds after start-up."""

import json
import math
import os
import sys
import time

os.environ.update(OPENTURNS_NUM_THREADS="1", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

MOMENTS = [(120, 12)] * 4 + [(50, 10), (40, 8)]
WEIGHTS = [1, 2, 2, 1, -5, -5]


def log_parameters(mean: float, std: float) -> tuple[float, float]:
    sigma = math.sqrt(math.log1p((std / mean) ** 2))
    return math.log(mean) - sigma**2 / 2, sigma


def openturns_sampling(samples: int) -> tuple[float, float]:
    import openturns as ot

    inputs = ot.ComposedDistribution([ot.LogNormal(*log_parameters(*moments)) for moments in MOMENTS])
    margin = ot.SymbolicFunction([f"x{i}" for i in range(1, 7)], ["x1 + 2*x2 + 2*x3 + x4 - 5*x5 - 5*x6"])
    event = ot.ThresholdEvent(ot.CompositeRandomVector(margin, ot.RandomVector(inputs)), ot.LessOrEqual(), 0.0)
    method = ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment())
    method.setBlockSize(10_000)
    method.setMaximumOuterSampling(samples // 10_000)
    method.setMaximumCoefficientOfVariation(0.0)
    start = time.perf_counter()
    method.run()
    return method.getResult().getProbabilityEstimate(), time.perf_counter() - start


def numpy_sampling(samples: int) -> tuple[float, float]:
    import numpy as np

    mu, sigma = np.array([log_parameters(*moments) for moments in MOMENTS]).T[:, :, None]
    weights = np.array(WEIGHTS, dtype=float)
    random = np.random.Generator(np.random.SFC64(1))
    block = np.empty((6, 4000))
    failures = 0
    start = time.perf_counter()
    for _ in range(samples // 4000):
        random.standard_normal(out=block)
        block *= sigma
        block += mu
        failures += np.count_nonzero(weights @ np.exp(block, out=block) <= 0)
    return failures / samples, time.perf_counter() - start


def forman_lives(samples: int, to_fracture: bool) -> tuple[float, float]:
    from math import cos, pi, sqrt

    import numpy as np
    from scipy.integrate import quad
    from scipy.optimize import brentq

    width, ratio, exponent, runaway = 0.1524, 0.2, 2.7, 71.3
    toughness, last_size = (60, 0.499 * width) if to_fracture else (runaway, 0.0498)

    def excess(size: float, stress: float) -> float:
        return stress * sqrt(pi * size / cos(pi * size / width)) - toughness

    def cycles_per_length(size: float, stress: float) -> float:
        delta_k = (1 - ratio) * stress * sqrt(pi * size / cos(pi * size / width))
        return ((1 - ratio) * runaway - delta_k) / delta_k**exponent

    start = time.perf_counter()
    random = np.random.default_rng(1)
    columns = [random.lognormal(*log_parameters(*moments), samples).tolist() for moments in [(7e-9, 1.4e-9), (100, 10), (0.005, 0.001)]]
    failures = 0
    for coefficient, stress, flaw in zip(*columns):
        end = brentq(excess, flaw, last_size, args=(stress,), xtol=1e-9) if excess(last_size, stress) > 0 else last_size
        failures += quad(cycles_per_length, flaw, end, args=(stress,), epsabs=0, epsrel=1e-6)[0] / coefficient < 25_000
    return failures / samples, time.perf_counter() - start


def openturns_form(_: int) -> tuple[float, float]:
    import openturns as ot

    inputs = ot.ComposedDistribution([ot.LogNormal(*log_parameters(300, 30)), ot.Normal(75_000, 5000)])
    margin = ot.SymbolicFunction(["strength", "force"], ["strength - force / (100 * pi_)"])
    event = ot.ThresholdEvent(ot.CompositeRandomVector(margin, ot.RandomVector(inputs)), ot.Less(), 0.0)
    start = time.perf_counter()
    method = ot.FORM(ot.AbdoRackwitz(), event, inputs.getMean())
    method.run()
    return method.getResult().getEventProbability(), time.perf_counter() - start


PEERS = {
    "openturns": openturns_sampling,
    "numpy": numpy_sampling,
    "forman": lambda samples: forman_lives(samples, to_fracture=False),
    "forman-to-fracture": lambda samples: forman_lives(samples, to_fracture=True),
    "form": openturns_form,
}
probability, seconds = PEERS[sys.argv[1]](int(sys.argv[2]))
print(json.dumps({"probability": probability, "seconds": seconds}))
