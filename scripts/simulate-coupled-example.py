#!/usr/bin/env python3
"""Writes the data of examples/coupled-simulated. It needs numpy, and uses nothing of Forage.

Herring have ages. Whiting follow a Schaefer model, eat herring, and are eaten by cod, whose biomass is given. The
equations are those of docs/msvpa.md and docs/coupled.md, with the settings of the example's forage.toml.
"""

from pathlib import Path

import numpy as np

DATA = Path(__file__).resolve().parent.parent / "examples" / "coupled-simulated" / "data"
YEARS = np.arange(1991, 2021)
SEASONS = [(0, 182 / 365, 6), (182 / 365, 1, 12)]  # start, end, temperature
R, K, B0, Q = 0.8, 60000, 45000, 0.002
WEIGHT = np.array([0.020, 0.055, 0.095, 0.130, 0.155, 0.170])  # kg on 1 January, ages 1 to 6+
GAIN = np.append(np.diff(WEIGHT), WEIGHT[-1] - WEIGHT[-2])
SELECTIVITY = np.array([0.2, 0.7, 1, 1, 1, 1])
M1, BENTHOS = 0.25, 70000

# Overlap times type preference for herring, whiting and benthos: small cod, large cod, whiting.
SUITABILITY = np.array([[0.2 / 3, 1 / 6, 1 / 2], [0.2 / 2, 1 / 3, 1 / 6], [0.2 * 2 / 3, 0, 1 / 3]])
FULLNESS = np.array([0.01, 0.01, 0.006])


def mean_survival(z, start, end):
    return (np.exp(-z * start) - np.exp(-z * end)) / (z * (end - start))


def feed(n, z, whiting, cod, large_share):
    """The M2 of herring and the tonnes of whiting eaten in a year. Biomasses are pairs of 1 Januaries."""
    m2, eaten = 0, 0
    for start, end, temperature in SEASONS:
        herring = n * (WEIGHT + GAIN * (start + end) / 2) * mean_survival(z, start, end)
        mean_whiting = whiting[0] * mean_survival(np.log(whiting[0] / whiting[1]), start, end)
        mean_cod = cod[0] * mean_survival(np.log(cod[0] / cod[1]), start, end)
        predators = np.array([mean_cod * (1 - large_share), mean_cod * large_share, mean_whiting])
        ration = 24 * 0.004 * np.exp(0.115 * temperature) * FULLNESS * 365 * (end - start)
        food = SUITABILITY @ [herring.sum(), mean_whiting, BENTHOS]
        mortality = (ration * predators / food) @ SUITABILITY
        m2 += mortality[0]
        eaten += mortality[1] * mean_whiting
    return m2, eaten


def write(name, header, rows):
    lines = [header] + [",".join([str(year)] + [f"{value:.5g}" for value in row]) for year, row in zip(YEARS, rows)]
    (DATA / name).write_text("\n".join(lines) + "\n")


random = np.random.default_rng(1)
cod = np.round(np.interp(YEARS, [1991, 2003, 2020], [16000, 9000, 30000]), -1)
cod_next = np.append(cod[1:], cod[-1] ** 2 / cod[-2])
large_share = np.round(np.interp(YEARS, [1991, 2003, 2020], [0.5, 0.35, 0.65]), 2)
whiting_f = np.interp(YEARS, [1991, 1999, 2002, 2006, 2012, 2020], [0.1, 0.5, 0.5, 0.15, 0.1, 0.2])
herring_f = np.interp(YEARS, [1991, 2000, 2020], [0.3, 0.5, 0.3])

n = 800000 * np.exp(-0.6 * np.arange(6))
biomass, catches, surveys, whiting, truth = B0, [], [], [], []
for t in range(len(YEARS)):
    f = herring_f[t] * SELECTIVITY
    harvest = round(whiting_f[t] * biomass)
    m2, following = 0, biomass * 0.99
    for _ in range(200):
        m2, eaten = feed(n, M1 + f + m2, (biomass, following), (cod[t], cod_next[t]), large_share[t])
        following = biomass + R * biomass * (1 - biomass / K) - harvest - eaten
    z = M1 + f + m2
    catches.append(n * f / z * (1 - np.exp(-z)))
    surveys.append(1e-4 * (n * mean_survival(z, 0.5, 0.7))[:5] * random.lognormal(0, 0.15, 5))
    whiting.append([harvest, Q * biomass * random.lognormal(0, 0.08)])
    truth.append([biomass, eaten, (n * WEIGHT).sum(), m2])
    survivors = n * np.exp(-z)
    n = np.concatenate([[800000 * random.lognormal(0, 0.3)], survivors[:4], [survivors[4:].sum()]])
    biomass = following

write("herring-catch.csv", "year,1,2,3,4,5,6+", np.array(catches) / 1000)
write("herring-survey.csv", "year,1,2,3,4,5", surveys)
write("whiting.csv", "year,harvest,survey", whiting)
write("cod-biomass.csv", "year,biomass", cod[:, None])
write("cod-shares.csv", "year,1,2", zip(1 - large_share, large_share))
write("truth.csv", "year,whiting_biomass,whiting_eaten,herring_biomass,herring_m2", truth)
