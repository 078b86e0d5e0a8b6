"""claims.yaml and hedge.yaml as a careful NumPy user would value them: all cores, cache-sized blocks, work in place.

Usage: numpy_others.py claims|hedge PATHS. Prints the cover's or the hedge's fair value as JSON.
"""
import json
import multiprocessing
import sys

from numpy_peer import CORES, np  # which first limits BLAS to one thread
from scipy.special import ndtr, ndtri

YEARS_A_BLOCK, PATHS_A_BLOCK = 16, 4096
RATE, DRIFT, SIGMA, STRIKE, TRADES, COST = 0.05, 0.13, 0.25, 100.0, 252, 0.001


def claims(paths: int, worker: int) -> np.ndarray:
    random = np.random.Generator(np.random.SFC64([1, worker]))
    counts, years, buffer = random.poisson(2500, paths), np.empty(paths), np.empty(3000 * YEARS_A_BLOCK)
    for start in range(0, paths, YEARS_A_BLOCK):
        own = counts[start : start + YEARS_A_BLOCK]
        ends = own.cumsum()
        # A claim is scale × (u^(-1/shape) - 1), up to the limit; the scale and the 1 are applied by year.
        sizes = random.random(out=buffer[: ends[-1]])
        np.log(sizes, out=sizes)
        sizes *= -1 / 1.2
        np.exp(sizes, out=sizes)
        np.minimum(sizes, 1001, out=sizes)
        years[start : start + YEARS_A_BLOCK] = 1e4 * (np.add.reduceat(sizes, ends - own) - own)
    return np.clip(years - 1e8, 0, 5e7)


def hedge(paths: int, worker: int) -> np.ndarray:
    random = np.random.Generator(np.random.SFC64([1, worker]))
    costs, dt = np.zeros(paths), 1 / TRADES
    for start in range(0, paths, PATHS_A_BLOCK):
        cost = costs[start : start + PATHS_A_BLOCK]
        moneyness, held, wanted, scratch = (np.zeros(len(cost)) for _ in range(4))
        for trade in range(TRADES + 1):
            left = 1 - trade * dt
            if trade < TRADES:
                np.add(moneyness, (RATE + SIGMA**2 / 2) * left, out=wanted)
                wanted *= 1 / (SIGMA * left**0.5)
                ndtr(wanted, out=wanted)
            else:
                wanted.fill(0)
                cost += np.exp(-RATE) * STRIKE * np.maximum(np.expm1(moneyness), 0)
            np.subtract(wanted, held, out=held)
            np.abs(held, out=scratch)
            scratch *= COST
            held += scratch
            held *= np.exp(moneyness, out=scratch)
            held *= STRIKE * np.exp(-RATE * trade * dt)
            cost += held
            held, wanted = wanted, held
            random.standard_normal(out=scratch)
            scratch *= SIGMA * dt**0.5
            scratch += (DRIFT - SIGMA**2 / 2) * dt
            moneyness += scratch
    return costs


def main(name: str, paths: int) -> None:
    simulate, price_of_risk = {"claims": (claims, 0.5), "hedge": (hedge, 0.25)}[name]
    with multiprocessing.get_context("fork").Pool(CORES) as pool:
        values = np.concatenate(pool.starmap(simulate, [(paths // CORES, worker) for worker in range(CORES)]))
    weights = np.diff(ndtr(ndtri(np.linspace(0, 1, len(values) + 1)) - price_of_risk))
    print(json.dumps({"total": float(np.sort(values) @ weights)}))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
