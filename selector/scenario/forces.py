"""The forces that a shaft's gears, pulleys and point loads put on it."""

from dataclasses import dataclass

from selector.errors import InputError
from selector.scenario.models import Drive, Forces, Scenario, Shaft, Support
from selector.shaft.drives import PULL_FACTORS, Force, gear_force, pulley_force, torque_from_power


@dataclass(frozen=True)
class Applied:
    kind: str  # force, gear or pulley
    name: str
    force: Force


def supports_of(scenario: Scenario, shaft: Shaft) -> tuple[Support, Support]:
    """Both supports, each with a name."""
    stated = shaft.support or scenario.defaults.support or (Support(), Support())
    if len(stated) != 2:
        raise InputError(
            f"a shaft has two supports, not {len(stated)}; add or remove a [[shaft.support]]."
        )
    first, second = (
        support if support.name else support.model_copy(update={"name": name})
        for support, name in zip(stated, "AB", strict=True)
    )
    if first.name == second.name:
        raise InputError("both supports have the same name.")
    return first, second


def forces_of(scenario: Scenario, shaft: Shaft) -> Forces:
    """The shaft's own forces, or else those of [defaults], unless its reactions are known."""
    known = any(support.radial is not None for support in shaft.support)
    return shaft if shaft.has_forces or known else scenario.defaults


def applied_forces(forces: Forces, speed: float | None, rotation: str | None) -> list[Applied]:
    """`speed` turns a drive's power into torque."""
    applied = [
        Applied("force", f.name or f"force {number}", Force(f.at, f.fx, f.fy, f.fz, f.y, f.z))
        for number, f in enumerate(forces.force, start=1)
    ]
    turning = -1 if rotation == "negative" else 1
    # Power must come in somewhere: through a pulley, a stated gear, or else the first gear.
    has_input = bool(forces.pulley) or any(gear.role == "driven" for gear in forces.gear)
    for number, gear in enumerate(forces.gear, start=1):
        driven = gear.role == "driven" or (gear.role is None and not has_input)
        has_input |= driven
        force = gear_force(
            gear.at,
            gear.pitch_diameter,
            _torque(gear, speed) * (turning if driven else -turning),
            gear.pressure_angle,
            -gear.helix_angle if gear.hand == "left" else gear.helix_angle,
            gear.mesh_angle,
        )
        applied.append(Applied("gear", gear.name or f"gear {number}", force))
    for number, pulley in enumerate(forces.pulley, start=1):
        factor = pulley.pull_factor or PULL_FACTORS[pulley.kind]
        torque = _torque(pulley, speed)
        force = pulley_force(pulley.at, pulley.pitch_diameter, torque, factor, pulley.pull_angle)
        applied.append(Applied("pulley", pulley.name or f"pulley {number}", force))
    return applied


def direction_is_assumed(forces: Forces) -> bool:
    """Whether a gear's role or hand is left out although it changes the bearing loads."""
    several = len(forces.force) + len(forces.gear) + len(forces.pulley) > 1
    return any(
        (gear.role is None and (several or gear.helix_angle > 0))
        or (gear.hand is None and gear.helix_angle > 0)
        for gear in forces.gear
    )


def _torque(drive: Drive, speed: float | None) -> float:
    if drive.power is None:
        return drive.torque or 0.0
    if speed is None or speed < 1e-6:
        raise InputError("a gear or pulley with a power needs a speed above 0; or give its torque.")
    return torque_from_power(drive.power, speed)
