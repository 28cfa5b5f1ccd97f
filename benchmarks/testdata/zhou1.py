"""The scenario zhou-1 under FIFO, as a SimPy user would write it.

Usage: zhou1.py HORIZON WARMUP SEED

It measures less than antshop does, and does not count its start-up as CPU time.
"""

import json
import random
import sys
import time

import simpy

RATE = 9
MACHINES = [4, 2, 5, 3, 2]
TIMES = [0.25, 0.15, 0.10, 0.30, 0.20]
DOCK = 5
TRANSPORT = [
    [0, 0.01, 0.01, 0.02, 0.02, 0.01],
    [0.01, 0, 0.01, 0.02, 0.02, 0.01],
    [0.01, 0.01, 0, 0.01, 0.01, 0.01],
    [0.02, 0.02, 0.01, 0, 0.01, 0.01],
    [0.02, 0.02, 0.01, 0.01, 0, 0.01],
    [0.01, 0.01, 0.01, 0.01, 0.01, 0],
]


class Shop:
    def __init__(self, warmup, seed):
        self.env = simpy.Environment()
        self.workcentres = [simpy.Resource(self.env, count) for count in MACHINES]
        self.draws = random.Random(seed)
        self.warmup = warmup
        self.finished = self.departures = 0
        self.time_in_system = 0.0

    def arrivals(self):
        while True:
            yield self.env.timeout(self.draws.expovariate(RATE))
            self.env.process(self.job(self.draws.sample(range(len(MACHINES)), len(TIMES))))

    def job(self, route):
        env = self.env
        release, station = env.now, DOCK
        for workcentre, duration in zip(route, TIMES):
            yield env.timeout(TRANSPORT[station][workcentre])
            with self.workcentres[workcentre].request() as machine:
                yield machine
                yield env.timeout(duration)
            station = workcentre
        yield env.timeout(TRANSPORT[station][DOCK])
        self.finished += 1
        if env.now >= self.warmup:
            self.departures += 1
            self.time_in_system += env.now - release


def main(horizon, warmup, seed):
    start = time.process_time()
    shop = Shop(warmup, seed)
    shop.env.process(shop.arrivals())
    shop.env.run(until=horizon)
    print(json.dumps({
        "jobs": shop.finished,
        "time_in_system": shop.time_in_system / shop.departures,
        "cpu_seconds": time.process_time() - start,
    }))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
