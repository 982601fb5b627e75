"""Times PyProximal's FISTA and ADMM on a lasso, with the steps that the scenario's runs take.

usage: lasso.py SCENARIO.json     Prints each run's median time and last iterate, as JSON.
"""

import json
import statistics
import sys
import time
from typing import Any

import numpy as np
import pylops
import pyproximal
from pyproximal.optimization.primal import ADMM, ProximalGradient

REPEATS = 30


def last_iterate(scenario: dict[str, Any], run: dict[str, Any], matrix: np.ndarray, b: np.ndarray) -> np.ndarray:
    """PyProximal at its quickest: it factors once, and computes neither objective nor residual on the way."""
    start, steps = np.array(scenario["start"], float), scenario["stop"]["max_iterations"]
    f = pyproximal.L2(Op=pylops.MatrixMult(matrix), b=b, densesolver="factorize")
    g = pyproximal.L1(sigma=scenario["problem"]["constants"]["gamma"])
    if run["method"] == "admm":
        return ADMM(f, g, start, tau=run["r"], niter=steps, z0=start)[0]
    return ProximalGradient(f, g, start, tau=1 / (2 * run["lambda"]), niter=steps, acceleration="fista")


def timed(scenario: dict[str, Any], run: dict[str, Any]) -> dict[str, Any]:
    constants, times = scenario["problem"]["constants"], []
    matrix, b = np.array(constants["A"], float), np.array(constants["b"], float)
    for _ in range(REPEATS):
        began = time.perf_counter()
        x = last_iterate(scenario, run, matrix, b)
        times.append(1000 * (time.perf_counter() - began))
    return {"milliseconds": statistics.median(times), "x": x.tolist()}


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as file:
        lasso = json.load(file)
    print(json.dumps({"version": pyproximal.__version__, "runs": [timed(lasso, run) for run in lasso["runs"]]}))
