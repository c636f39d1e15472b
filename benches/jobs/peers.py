"""The benchmark's jobs in Python. Run as: peers.py fractions|mesomath JOB SIZE"""

import sys
from fractions import Fraction
from math import gcd

PAD: list[str] = [f"{place:02d}" for place in range(60)]
TITLE: str = "Plimpton 322 from Price's ratios, by the reciprocal method of Bruins and Robson"
WIDTHS: list[int] = [4, 29, 27, 10, 9, 10, 9]


def digits(n: int) -> list[int]:
    """Splits a long number in halves, so that the time is not quadratic in Python's loop."""
    if n.bit_length() > 2000:
        half = n.bit_length() // 12
        high, low = divmod(n, 60**half)
        tail = digits(low)
        return digits(high) + [0] * (half - len(tail)) + tail
    places = []
    while n:
        n, place = divmod(n, 60)
        places.append(place)
    return places[::-1]


def whole(n: int) -> str:
    return " ".join([PAD[place] for place in digits(n)]).removeprefix("0")


def reciprocal(n: int) -> int:
    twos, threes, fives = (n & -n).bit_length() - 1, 0, 0
    while n % 3 ** (threes + 1) == 0:
        threes += 1
    while n % 5 ** (fives + 1) == 0:
        fives += 1
    return 60 ** max((twos + 1) // 2, threes, fives) // n


if sys.argv[1] == "mesomath":
    from mesomath.babn import BabN

    BabN.sep, BabN.fill = " ", True

    def whole(n: int) -> str:
        return str(BabN(n)).removeprefix("0")

    def reciprocal(n: int) -> int:
        return BabN(n).rec().dec


def floating(x: Fraction) -> int:
    n = x.numerator * reciprocal(x.denominator)
    while n % 60 == 0:
        n //= 60
    return n


def regulars(top: int) -> list[int]:
    found = [1]
    for prime in (5, 3, 2):
        for n in found[:]:
            while (n := n * prime) <= top:
                found.append(n)
    return sorted(found)


def admissible(tops: list[int], bottoms: list[int]) -> list[Fraction]:
    return sorted({Fraction(p, q) for p in tops for q in bottoms if p > q and p * p - q * q < 2 * p * q}, reverse=True)


def row(r: Fraction) -> list[str]:
    x, y = (r - 1 / r) / 2, (r + 1 / r) / 2
    first = y * y
    while r != 2 and (factor := gcd(floating(x) % 60, floating(y) % 60, 60)) > 1:
        x, y = x / factor, y / factor
    return [whole(floating(n)) for n in (first, x, y)]


def marks(clay: str, ours: str) -> list[str]:
    a, b = clay.replace("[", "").replace("]", "").split(), ours.split()
    head = next((i for i, (x, y) in enumerate(zip(a, b)) if x != y), min(len(a), len(b)))
    tail = next((i for i, (x, y) in enumerate(zip(a[head:][::-1], b[head:][::-1])) if x != y), min(len(a), len(b)) - head)
    words = [cell.split() for cell in (clay, ours)]
    return [" " * (len(" ".join(w[:head])) + (head > 0)) + "^" * len(" ".join(w[head : len(w) - tail])) for w in words]


def main_job() -> list[str]:
    with open("tablets/plimpton322.csv", encoding="utf-8") as file:
        clay = [line.replace(" <00>", "").split(",")[:3] for line in file][3:]
    table, found = [["", "I", "", "II", "", "III"], ["row"] + ["inscribed", "computed"] * 3], []
    for n, (theirs, r) in enumerate(zip(clay, admissible(regulars(128), regulars(54)[1:])), 1):
        pairs = list(zip(theirs, row(r)))
        under = [marks(*pair) for pair in pairs]
        wrong = [f"{n}-{name}" for name, pair in zip(("I", "II", "III"), under) if "^" in "".join(pair)]
        table.append([str(n)] + [cell for pair in pairs for cell in pair])
        if wrong:
            table.append([""] + [cell for pair in under for cell in pair])
        found += wrong
    lines = ["".join(cell.ljust(width) for cell, width in zip(cells, WIDTHS)).rstrip() for cells in table]
    return [TITLE, "═" * len(TITLE), ""] + lines + ["", f"{len(found)} findings in 15 rows of plimpton322: {', '.join(found)}."]


def job(name: str, size: int) -> list[str]:
    if name == "table":
        return [f"{whole(n)}\t{whole(reciprocal(n))}" for n in regulars(60**size - 1) if n % 60]
    if name == "ratios":
        numbers = regulars(size)
        return [whole(floating(r)).replace(" ", ";", 1) for r in admissible(numbers, numbers)]
    if name == "power":
        return [whole(2**size)]
    if name == "reciprocal":
        return [f"0;00 {whole(reciprocal(64))}"]
    return main_job()


print("\n".join(job(sys.argv[2], int(sys.argv[3]))))
