"""Times the Campos and Bermeo iterations over SciPy's SLSQP, written as a short script would be.

usage: slsqp.py CASE.json ...     Prints each case's median time and iterates, as JSON.
"""

import json
import math
import re
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy
from scipy.optimize import minimize

Function = Callable[[np.ndarray], float]
Method = Callable[[dict[str, Any], list[Function], list[Function], np.ndarray, int], list[np.ndarray]]
REPEATS = 15
TINY = 1e-12


def compiled(formula: str) -> Function:
    """The reference cases are the project's own files, in a spelling that is nearly Python's."""
    return eval(f"lambda x: (lambda x1, x2: {formula.replace('^', '**')})(*x)", {"exp": np.exp})


def at_most_zero(constraint: str) -> Function:
    left, relation, right = re.split("(<=|>=)", constraint)
    return compiled(f"{left} - ({right})" if relation == "<=" else f"{right} - ({left})")


def solve(objective: Function, x: np.ndarray, constraints: list[Function]) -> np.ndarray:
    bounds = [{"type": "ineq", "fun": lambda x, g=g: -g(x)} for g in constraints]
    return minimize(objective, x, method="SLSQP", constraints=bounds, options={"ftol": 1e-12}).x


def multipliers(
    run: dict[str, Any], objectives: list[Function], constraints: list[Function], x: np.ndarray, count: int
) -> list[np.ndarray]:
    """The quadratic-log penalty, with r halved at each step."""
    mu, p, iterates = run["multipliers"], run["p"], []
    for k in range(count):
        r = run["r"] / 2**k

        def arguments(x: np.ndarray) -> list[float]:
            return [g(x) / (r * m ** (p - 1)) for g, m in zip(constraints, mu)]

        def lagrangian(x: np.ndarray) -> float:
            theta = [t + t * t / 2 if t >= -0.5 else -math.log(-2 * t) / 4 - 0.375 for t in arguments(x)]
            return objectives[0](x) + r * sum(m**p * value for m, value in zip(mu, theta))

        x = solve(lagrangian, x, [])
        mu = [max(m * (1 + t if t >= -0.5 else -0.25 / t), 1e-9) for m, t in zip(mu, arguments(x))]
        iterates.append(x)
    return iterates


def multiobjective(
    run: dict[str, Any], objectives: list[Function], constraints: list[Function], x: np.ndarray, count: int
) -> list[np.ndarray]:
    """The Kullback-Leibler or the log-quadratic distance, over the slacks."""
    z, distance, iterates = np.array(run["weights"]) / np.linalg.norm(run["weights"]), run["distance"], []

    def term(u: float, v: float) -> float:
        if distance["kind"] == "kullback-leibler":
            return u * math.log(u / v) - u + v
        return v * v * distance["mu"] * (u / v - 1 - math.log(u / v)) + distance["nu"] / 2 * (u - v) ** 2

    for _ in range(count):
        slacks = [max(-g(x), TINY) for g in constraints]
        omega = [lambda x, f=f, level=f(x): f(x) - level for f in objectives]

        def subproblem(x: np.ndarray) -> float:
            d = sum(term(max(-g(x), TINY), v) for g, v in zip(constraints, slacks))
            return sum(weight * f(x) for weight, f in zip(z, objectives)) + run["lambda"] * d

        x = solve(subproblem, x, constraints + omega)
        iterates.append(x)
    return iterates


def timed(path: str) -> dict[str, Any]:
    with open(path, encoding="utf-8") as file:
        case = json.load(file)
    scenario, times = case["scenario"], []
    run, problem = scenario["runs"][0], scenario["problem"]
    method: Method = multipliers if run["method"] == "multipliers" else multiobjective
    objectives = [compiled(text) for text in problem["minimize"]]
    constraints = [at_most_zero(text) for text in problem["subject_to"]]
    for _ in range(REPEATS):
        began = time.perf_counter()
        iterates = method(run, objectives, constraints, np.array(scenario["start"], float), len(case["iterates"]) - 1)
        times.append(1000 * (time.perf_counter() - began))
    return {"milliseconds": statistics.median(times), "iterates": [x.tolist() for x in iterates]}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(json.dumps({"version": scipy.__version__, "cases": [timed(path) for path in sys.argv[1:]]}))
