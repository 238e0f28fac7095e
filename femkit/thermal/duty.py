"""One period of a brake's duty: the friction heat and the wheel's speed against time."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femkit.base import units
from femkit.base.arrays import Array
from femkit.base.errors import InputError, blame, warn
from femkit.brakes.vehicle import Vehicle, VehicleResult
from femkit.formats.logger import Logger, smoothed
from femkit.model.logs import LogSummary
from femkit.thermal.settings import Thermal, Trace

# This only chooses what is named, listed, drawn or remarked on.
_MOSTLY_REAL = 0.85  # of a trace's heat: if less is left after twice the smoothing, jitter made the rest

# This is a judgement. test_thresholds.py varies it, and no verdict changes.
_PRESSED = 0.03  # of the brake channel's highest value


@dataclass(frozen=True, eq=False)
class Duty:
    times: Array  # from zero to the period
    energies: Array  # made at this brake since the start
    spins: Array  # rad/s
    tyre_radius: float | None
    longest_step: float  # that cannot jump over a stop
    columns: dict[str, str] | None = None  # of a trace
    logged: Array | None = None  # its rotor's temperatures
    summary: LogSummary | None = None

    @property
    def period(self) -> float:
        return float(self.times[-1])

    @property
    def first_logged(self) -> float | None:
        """A median, since a sensor is noisy."""
        return None if self.logged is None else float(np.median(self.logged[:3]))

    def energy(self, times: Sequence[float]) -> Array:
        return np.interp(times, self.times, self.energies)

    def spin(self, time: float) -> float:
        return float(np.interp(time, self.times, self.spins))

    @cached_property
    def powers(self) -> Array:
        return np.diff(self.energies) / np.diff(self.times)

    def torque(self, time: float) -> float:
        index = np.clip(np.searchsorted(self.times, time) - 1, 0, len(self.powers) - 1)
        return float(self.powers[index] / (self.spins[index : index + 2].mean() or np.inf))

    @cached_property
    def braking_time(self) -> float:
        """How long a typical stop lasts, weighted by its heat."""
        is_braking = self.powers > 0
        if not is_braking.any():
            return self.period
        stop = np.where(is_braking, np.cumsum(np.diff(is_braking, prepend=False)), 0)
        return float(
            np.average(np.bincount(stop, np.diff(self.times)), weights=np.bincount(stop, np.diff(self.energies)))
        )


def duty(settings: Thermal, vehicle: Vehicle | None, car: VehicleResult | None) -> Duty:
    tyre_radius = vehicle.tyre_radius if vehicle else None
    if settings.duration and settings.reference_speed and vehicle is None:
        raise InputError("thermal.reference_speed: the road speed needs the tyre's radius. Add [vehicle].")
    if settings.duration and settings.rubbed is None:
        times, spins = np.array([0, settings.duration]), np.full(2, settings.wheel_speed or 0.0)
        gaps = [np.diff([time for time, _ in each.points]).min(initial=np.inf) for each in settings.fixed]
        return Duty(times, np.zeros(2), spins, tyre_radius, min([times[1] / 64, *gaps]))
    if settings.torque and settings.wheel_speed and settings.duration:
        energy = settings.torque * settings.wheel_speed * settings.duration / 2
        return _stop(energy, settings.wheel_speed, settings.duration, settings.interval, tyre_radius)
    if vehicle is None or car is None or (settings.trace is None and not vehicle.speed):
        raise InputError(
            "thermal: nothing makes heat. Give torque, wheel_speed and duration; or [vehicle] with a speed or a trace."
        )
    if settings.trace is not None:
        with blame(f"thermal.trace: {settings.trace.file.name}"):
            return _from_trace(settings.trace, _braked_mass(car, settings.axle), vehicle.tyre_radius)
    speed = vehicle.speed or 0
    return _stop(
        _braked_mass(car, settings.axle) * speed**2 / 2,
        speed / vehicle.tyre_radius,
        speed / (car.deceleration_g * units.GRAVITY),
        settings.interval,
        vehicle.tyre_radius,
    )


def _braked_mass(car: VehicleResult, axle: str) -> float:
    """The share of the car that one brake stops."""
    if axle == "rear" and car.rear_lifts:
        raise InputError("thermal.axle: the rear wheels lift, so their brakes do no work.")
    return car.mass_kg / units.TO_KG * (car.ideal_balance if axle == "front" else 1 - car.ideal_balance) / 2


def _stop(energy: float, spin: float, duration: float, interval: float | None, tyre_radius: float | None) -> Duty:
    """At constant torque to rest; then, if there is time, back up to speed at an even rate."""
    left = np.linspace(1, 0, 2001)
    times, energies, spins = duration * (1 - left), energy * (1 - left**2), spin * left
    if interval is not None:
        if interval <= duration:
            raise InputError(
                f"thermal.interval: the stop itself takes {duration:.3g} s. Give the time from one stop's "
                "start to the next."
            )
        times, energies, spins = np.append(times, interval), np.append(energies, energy), np.append(spins, spin)
    return Duty(times, energies, spins, tyre_radius, float(times[-1]) / (16 if interval else 64))


def _from_trace(trace: Trace, mass: float, tyre_radius: float) -> Duty:
    log = Logger(trace.file, trace.time, "thermal.trace")
    times, speeds, braking = log.times, log.speeds(trace.speed, trace.speed_unit), _braking(log, trace.brake)
    smooth = _smoothed(times, speeds, trace.smoothing)
    heat, rough = (
        np.maximum(-np.diff(each**2), 0) * mass / 2 * braking
        for each in (smooth, _smoothed(times, speeds, 2 * trace.smoothing + 0.1))
    )
    if not heat.any():
        raise InputError("the car never slows in it. Check the speed and brake columns.")
    if rough.sum() < _MOSTLY_REAL * heat.sum():
        warn(
            "The speed trace is noisy, and its jitter counts as braking. Raise thermal.trace.smoothing, or "
            "name the brake column."
        )
    energies, logged = np.append(0, np.cumsum(heat)), log.temperatures(trace.temperature) if trace.temperature else None
    return Duty(times - times[0], energies, smooth / tyre_radius, tyre_radius, 1.0, log.columns, logged, log.summary)


def _braking(log: Logger, heading: str | None) -> Array | float:
    if heading is None:
        return 1.0
    brake = log.switch("brake", heading)
    pressed = brake > _PRESSED * brake.max()
    return pressed[1:] | pressed[:-1]


def _smoothed(times: Array, speeds: Array, window: float) -> Array:
    """Rounded, so that a steady speed makes no heat."""
    return np.round(smoothed(times, speeds, window), 3)
