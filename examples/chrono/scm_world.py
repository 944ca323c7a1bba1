"""A rigid skid-steer rover on Chrono's soil contact model, whose wheels turn as they are told."""

from __future__ import annotations

import math
from typing import Any

import pychrono as chrono
from pychrono import vehicle

GRAVITY_M_S2 = 9.81
GROUND_SIZE_M = 100.0

# The share of the rover's mass that is in its wheels. Assumed.
WHEELS_MASS_SHARE = 0.2

# The soil's stiffness in unloading, which must be far above its stiffness in yield, and its damping: those of Chrono's demos.
ELASTIC_PA_M = 4e7
DAMPING_PA_S_M = 3e4

# Nothing is computed once the wheels have stood for this long, unless the body slides.
SETTLE_S = 0.4
STILL_M_S = 0.001
SLIDING_M_S = 0.03

SMOOTH_FACETS = 72

# The length searched under a wheel, over its diameter. It holds the whole contact down to a sinkage of half the radius.
PATCH_SHARE = 0.87


class UnsupportedError(Exception):
    """The greeting asks for something that this world cannot be."""


def rim_outline(hello: dict[str, Any]) -> list[tuple[float, float]]:
    """Gives the corners of the wheel's side, as angle and radius, with a square tooth for each grouser."""
    tip_m, root_m = hello["radius_m"], hello["radius_m"] - hello["grouser_height_m"]
    if tip_m == root_m:
        return [(math.tau * facet / SMOOTH_FACETS, tip_m) for facet in range(SMOOTH_FACETS)]

    ratio, count = hello["grouser_area_ratio"], hello["grouser_count"]
    tooth = [(0, root_m), (0, tip_m), (ratio, tip_m), (ratio, root_m), ((1 + ratio) / 2, root_m)]
    return [(math.tau * (grouser + share) / count, radius_m) for grouser in range(count) for share, radius_m in tooth]


def wheel_mesh(hello: dict[str, Any]) -> Any:
    """Makes the tread, with its axle along y. The soil's rays are vertical, so it needs no side walls."""
    half_m = hello["width_m"] / 2
    edges = [
        [chrono.ChVectorD(radius_m * math.cos(angle), y_m, radius_m * math.sin(angle)) for y_m in (half_m, -half_m)]
        for angle, radius_m in rim_outline(hello)
    ]
    mesh = chrono.ChTriangleMeshSoup()
    for (left, right), (next_left, next_right) in zip(edges, edges[1:] + edges[:1], strict=True):
        mesh.addTriangle(left, next_left, right)
        mesh.addTriangle(right, next_left, next_right)
    return mesh


class ScmWorld:
    """The rover of a greeting on endless soil of the greeting's values. z is up, and a slope is a tilt of gravity."""

    def __init__(self, hello: dict[str, Any], grid_m: float, step_s: float) -> None:
        """Sets the rover down, and lets it sink until it rests."""
        if hello["drive"] != "skid":
            raise UnsupportedError("this plant has no casters or rollers, so it takes only skid-steer rovers")

        self.time_s = 0.0
        self._step_s = step_s
        self._radius_m = hello["radius_m"]
        self._still_s = 0.0
        self._system = chrono.ChSystemSMC()
        self._system.SetNumThreads(1, 1, 1)
        self._system.SetSolverType(chrono.ChSolver.Type_BARZILAIBORWEIN)
        along, uphill = math.sin(hello["slope_rad"]), hello["uphill_rad"]
        up = chrono.ChVectorD(along * math.cos(uphill), along * math.sin(uphill), math.cos(hello["slope_rad"]))
        self._system.Set_G_acc(up * -GRAVITY_M_S2)

        self._terrain = self._make_terrain(hello["soil"], grid_m)
        self._body = self._make_body(hello)
        self._wheels = [self._make_wheel(hello, x_m, y_m) for x_m, y_m in hello["wheels"]]
        self._state: dict[str, list[float]] = {}
        while self._still_s < SETTLE_S:
            self.advance([0.0] * len(self._wheels))

    def advance(self, speeds_rad_s: list[float]) -> dict[str, list[float]]:
        """Turns the wheels for one step, and gives the protocol's answer."""
        self._still_s = 0 if max(map(abs, speeds_rad_s)) * self._radius_m > STILL_M_S else self._still_s + self._step_s
        if self._still_s > SETTLE_S and self._body.GetPos_dt().Length() < SLIDING_M_S:
            return {**self._state, "velocity": [0.0, 0.0, 0.0], "torque_nm": [0.0] * len(self._wheels)}

        for (_, speed), speed_rad_s in zip(self._wheels, speeds_rad_s, strict=True):
            speed.Set_yconst(speed_rad_s)
        self._system.DoStepDynamics(self._step_s)
        self.time_s += self._step_s
        self._state = self._read()
        return self._state

    def _read(self) -> dict[str, list[float]]:
        turn = self._body.GetRot()
        ahead, axle = turn.GetXaxis(), turn.GetYaxis()
        hubs = [wheel.GetPos() for wheel, _ in self._wheels]
        contacts = [self._terrain.GetContactForce(wheel) for wheel, _ in self._wheels]
        velocity = turn.RotateBack(self._body.GetPos_dt())
        middle_x_m, middle_y_m = sum(hub.x for hub in hubs) / len(hubs), sum(hub.y for hub in hubs) / len(hubs)
        return {
            "pose": [middle_x_m, middle_y_m, math.atan2(ahead.y, ahead.x)],
            "velocity": [velocity.x, velocity.y, self._body.GetWvel_loc().z],
            "torque_nm": [-contact.moment.Dot(axle) for contact in contacts],
            "load_n": [contact.force.z for contact in contacts],
            "sinkage_m": [max(self._radius_m - hub.z, 0) for hub in hubs],
        }

    def _make_terrain(self, soil: dict[str, float], grid_m: float) -> Any:
        terrain = vehicle.SCMDeformableTerrain(self._system, False)
        terrain.SetSoilParameters(
            soil["stiffness"],
            0,
            soil["sinkage_exponent"],
            soil["cohesion_pa"],
            math.degrees(soil["friction_angle_rad"]),
            soil["shear_modulus_m"],
            ELASTIC_PA_M,
            DAMPING_PA_S_M,
        )
        terrain.Initialize(GROUND_SIZE_M, GROUND_SIZE_M, grid_m)
        return terrain

    def _make_body(self, hello: dict[str, Any]) -> Any:
        x_m, y_m, heading_rad = hello["start"]
        body_share = 1 - WHEELS_MASS_SHARE
        wheel_kg = WHEELS_MASS_SHARE * hello["mass_kg"] / len(hello["wheels"])
        wheels_kg_m2 = wheel_kg * sum(x * x + y * y for x, y in hello["wheels"])
        yaw_kg_m2 = max(hello["yaw_inertia_kg_m2"] - wheels_kg_m2, 0.1 * hello["yaw_inertia_kg_m2"])

        body = chrono.ChBody()
        body.SetMass(body_share * hello["mass_kg"])
        body.SetInertiaXX(chrono.ChVectorD(yaw_kg_m2, yaw_kg_m2, yaw_kg_m2))
        body.SetPos(chrono.ChVectorD(x_m, y_m, (hello["cg_height_m"] - WHEELS_MASS_SHARE * self._radius_m) / body_share))
        body.SetRot(chrono.Q_from_AngZ(heading_rad))
        self._system.Add(body)
        return body

    def _make_wheel(self, hello: dict[str, Any], x_m: float, y_m: float) -> tuple[Any, Any]:
        """Gives the wheel, and the function that sets its speed."""
        turn = self._body.GetRot()
        hub = self._body.GetPos() + turn.Rotate(chrono.ChVectorD(x_m, y_m, self._radius_m - self._body.GetPos().z))
        mass_kg = WHEELS_MASS_SHARE * hello["mass_kg"] / len(hello["wheels"])
        inertia_kg_m2 = mass_kg * self._radius_m**2 / 2

        wheel = chrono.ChBody()
        wheel.SetMass(mass_kg)
        wheel.SetInertiaXX(chrono.ChVectorD(inertia_kg_m2, inertia_kg_m2, inertia_kg_m2))
        wheel.SetPos(hub)
        wheel.SetRot(turn)
        shape = wheel.GetCollisionModel()
        shape.ClearModel()
        shape.SetEnvelope(0)
        shape.SetSafeMargin(0)
        shape.AddTriangleMesh(chrono.ChMaterialSurfaceSMC(), wheel_mesh(hello), True, False)
        shape.BuildModel()
        wheel.SetCollide(True)
        self._system.Add(wheel)

        # A motor turns about its frame's z, which is laid along the axle.
        speed = chrono.ChFunction_Const(0)
        motor = chrono.ChLinkMotorRotationSpeed()
        motor.Initialize(wheel, self._body, chrono.ChFrameD(hub, turn * chrono.Q_from_AngX(-math.pi / 2)))
        motor.SetSpeedFunction(speed)
        self._system.Add(motor)

        # The soil is searched only under a patch. This one rides on the body, since a box that spun with the wheel would be larger.
        length_m = 2 * self._radius_m * PATCH_SHARE
        centre = self._body.TransformPointParentToLocal(hub) - chrono.ChVectorD(0, 0, self._radius_m)
        self._terrain.AddMovingPatch(self._body, centre, chrono.ChVectorD(length_m, hello["width_m"], 0.001))
        return wheel, speed
