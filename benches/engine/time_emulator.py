"""Times Randell's emulator on LISTING NUMBER ROUNDS: prints CPU seconds, then what it printed."""

import contextlib
import io
import sys
import time
from fractions import Fraction

import analytical_engine

listing, number, rounds = sys.argv[1:]
kind = Fraction if number == "rational" else analytical_engine.Column(*map(int, number.split(".")))
engine = analytical_engine.AnalyticalEngine(vars=1000, number=kind)
cards, labels = engine.assemble(listing)
engine.load_program(cards)


def run():
    printed = []
    for done in range(int(rounds)):
        engine.load_data(printed)
        engine.run(labels["next"] if done else 0)
        printed = printed + engine.output[-1:]
    return printed


def batch():
    start, calls = time.process_time(), 0
    while (spent := time.process_time() - start) < 0.01:
        run()
        calls += 1
    return spent / calls


with contextlib.redirect_stdout(io.StringIO()):
    printed = run()
    best = min(batch() for _ in range(30))
print(best, *printed, sep="\n")
