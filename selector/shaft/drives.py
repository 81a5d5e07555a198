"""The force that a gear or a pulley puts on its shaft."""

import math
from dataclasses import dataclass

# Shaft load over the effective pull 2T/d; belts need more tension than they transmit.
PULL_FACTORS = {"chain": 1.25, "toothed_belt": 1.5, "v_belt": 2.0, "flat_belt": 3.0}


@dataclass(frozen=True)
class Force:
    """Components in N, acting at (at, y, z) in mm."""

    at: float
    fx: float = 0.0
    fy: float = 0.0
    fz: float = 0.0
    y: float = 0.0
    z: float = 0.0


def torque_from_power(power: float, speed: float) -> float:
    """N·m from kW and rpm."""
    return power * 30e3 / (math.pi * speed)


def gear_force(
    at: float,
    pitch_diameter: float,
    torque: float,
    pressure_angle: float,
    helix_angle: float,
    mesh_angle: float,
) -> Force:
    """The tooth force of a spur or helical gear, at its pitch point.

    `torque` is what the mate applies, positive about +x. `pressure_angle` is the normal one.
    `helix_angle` is positive for a right hand. The mate lies at `mesh_angle` from +y towards +z.
    """
    helix, mesh = math.radians(helix_angle), math.radians(mesh_angle)
    tangential = 2e3 * torque / pitch_diameter
    separating = abs(tangential) * math.tan(math.radians(pressure_angle)) / math.cos(helix)
    return Force(
        at=at,
        fx=-tangential * math.tan(helix),
        fy=-separating * math.cos(mesh) - tangential * math.sin(mesh),
        fz=-separating * math.sin(mesh) + tangential * math.cos(mesh),
        y=pitch_diameter / 2 * math.cos(mesh),
        z=pitch_diameter / 2 * math.sin(mesh),
    )


def pulley_force(
    at: float, pitch_diameter: float, torque: float, pull_factor: float, pull_angle: float
) -> Force:
    """The pull of both strands, towards `pull_angle` from +y towards +z."""
    pull, angle = pull_factor * 2e3 * abs(torque) / pitch_diameter, math.radians(pull_angle)
    return Force(at=at, fy=pull * math.cos(angle), fz=pull * math.sin(angle))
