"""Viscosity, the viscosity ratio κ, and the life modification factor aISO of ISO 281:2007."""

import numpy as np

from selector.rating.arrays import Array, Mask, everywhere

LOWEST_KAPPA = 0.1
HIGHEST_A_ISO = 50.0

# ISO VG grade -> viscosity at 100 °C of an oil with viscosity index 95.
GRADES = {
    10: 2.64, 15: 3.38, 22: 4.25, 32: 5.29, 46: 6.65, 68: 8.53, 100: 11.07, 150: 14.55,
    220: 18.75, 320: 23.96, 460: 30.35, 680: 39.06, 1000: 49.86, 1500: 64.22,
}  # fmt: skip

# The cautious end of each range of eC: (dm < 100 mm, dm ≥ 100 mm).
CLEANLINESS = {
    "extreme": (1.0, 1.0),
    "high": (0.6, 0.8),
    "normal": (0.5, 0.6),
    "slight": (0.3, 0.4),
    "typical": (0.1, 0.2),
    "severe": (0.0, 0.0),
    "very_severe": (0.0, 0.0),
}


def usual_viscosity_100(viscosity_40: Array) -> Array:
    """ν at 100 °C of a mineral oil between VG 10 and VG 1500."""
    grades, hot = np.log(list(GRADES)), np.log(list(GRADES.values()))
    return np.exp(np.interp(np.log(viscosity_40), grades, hot))


def viscosity_at(temperature: Array, viscosity_40: Array, viscosity_100: Array) -> Array:
    """ν in mm²/s: log log(ν + 0.7) is linear in log T (Walther).

    >>> round(float(viscosity_at(80, 120, 12)), 1)
    21.6
    """
    cold, hot = (np.log(np.log(nu + 0.7)) for nu in (viscosity_40, viscosity_100))
    along = np.log((temperature + 273.15) / 313.15) / np.log(373.15 / 313.15)
    with np.errstate(over="ignore"):
        result: Array = np.exp(np.exp(cold + along * (hot - cold))) - 0.7
    return result


def viscosity_ratio(viscosity: Array, speed: Array, mean_diameter: Array) -> Array:
    """κ = ν/ν1, with ν1 = 45000 n^−0.83 dm^−0.5 below 1000 rpm and 4500 (n·dm)^−0.5 from there."""
    by_speed = np.where(speed < 1000, speed**0.83 / 45000, np.sqrt(speed) / 4500)
    return viscosity * by_speed * np.sqrt(mean_diameter)


def life_modification(
    kappa: Array, stress_ratio: Array, roller: Mask, thrust: Mask, ep_additives: Mask
) -> Array:
    """aISO for κ ≥ 0.1, where `stress_ratio` is eC·Cu/P.

    EP additives lift a thin film's factor towards that of κ = 1, but not past 3.

    >>> no = np.False_
    >>> round(float(life_modification(0.7, 0.2, no, no, no)), 3)
    2.383
    """
    ratio = np.minimum(stress_ratio, 5.0)
    if not everywhere(thrust, False):
        ratio = ratio / np.where(thrust, np.where(roller, 2.5, 3.0), 1.0)
    stress = ratio ** np.where(roller, 0.4, 1 / 3)
    plain = _a_iso(np.clip(kappa, LOWEST_KAPPA, 4.0), stress, roller)
    if not np.any(ep_additives):
        return plain
    lifted = np.minimum(_a_iso(np.ones(()), stress, roller), 3.0)
    return np.where(ep_additives & (kappa < 1), np.maximum(plain, lifted), plain)


def _a_iso(kappa: Array, stress: Array, roller: Mask) -> Array:
    thin = kappa < 0.4
    c = np.where(thin, -0.054381, np.where(kappa < 1, -0.19087, -0.071739))
    b = np.where(thin, np.where(roller, 1.3993, 2.2649), np.where(roller, 1.2348, 1.9987))
    film = np.maximum(np.where(roller, 1.5859, 2.5671) - b * kappa**c, 0.0)
    # Any bracket under 0.5 is past the cap of 50 already.
    bracket = np.maximum(1 - film ** np.where(roller, 1.0, 0.83) * stress, 0.5)
    result: Array = np.minimum(0.1 * bracket ** np.where(roller, -9.185, -9.3), HIGHEST_A_ISO)
    return result
