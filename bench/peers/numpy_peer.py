"""Times NumPy for numpy.mjs. Each line in is a request, and each line out its answer, in JSON."""
import json
import sys
from time import perf_counter, process_time

import numpy as np

BIT_GENERATORS = ["SFC64", "PCG64", "PCG64DXSM", "MT19937", "Philox"]
clock = process_time if sys.argv[2] == "cpu" else perf_counter


def calls_per_second(work, milliseconds):
    start = clock()
    calls = 0
    while True:
        work()
        calls += 1
        elapsed = clock() - start
        if 1000 * elapsed >= milliseconds:
            return calls / elapsed


def fastest_generator(out):
    names = [name for name in BIT_GENERATORS if hasattr(np.random, name)]
    generators = [np.random.Generator(getattr(np.random, name)(42)) for name in names]
    rounds = [
        (calls_per_second(lambda: rng.random(out=out), 3), index)
        for _ in range(7)
        for index, rng in enumerate(generators)
    ]
    return generators[max(rounds)[1]]


def main():
    length = int(sys.argv[1])
    out = np.empty(length)
    rng = fastest_generator(out)
    names = {"np": np, "rng": rng, "n": length, "out": out, "out32": np.empty(length, np.float32)}
    print(json.dumps(type(rng.bit_generator).__name__), flush=True)
    for line in sys.stdin:
        request = json.loads(line)
        names.update({name: np.array(values) for name, values in request["arrays"].items()})
        work = eval("lambda: " + request["expression"], names)
        if "milliseconds" in request:
            answer = calls_per_second(work, request["milliseconds"])
        else:
            answer = work().ravel()[:request["count"]].tolist()
        print(json.dumps(answer), flush=True)


main()
