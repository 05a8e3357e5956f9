"""From an event of the case to the one that the solver takes, referred to one speed."""

import math
from dataclasses import replace

import numpy as np

from rotordyn.calculators.drivetrain.events.inputs import Event, Load
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.mechanics.transients import event as model


def train_in(event: Event, train: Train) -> Train:
    return replace(train, on_grid=event.connection == "grid") if event.connection else train


def referred(event: Event, train: Train) -> model.Event:
    """`train` is connected as in the event."""
    plays = tuple(
        model.Play(at, (spring.backlash or 0.0) / ratio, (spring.slip_torque or 0.0) * ratio)
        for at, (spring, ratio) in enumerate(
            zip(train.springs, np.abs(train.spring_speeds).tolist(), strict=True)
        )
        if spring.has_play
    )
    return model.Event(
        network=train.network,
        duration=event.duration,
        speed=train.case.operation.point if event.speed is None else event.speed,
        loads=tuple(_referred_load(each, train) for each in event.load),
        plays=plays,
        modal_damping=train.case.analysis.modal_damping,
    )


def _referred_load(load: Load, train: Train) -> model.Load:
    ratio, history, curve = abs(train.speeds[load.at]), load.history, load.curve
    after = next(each for each in (load.torque, load.brake, load.before) if each is not None)
    return model.Load(
        station=train.index[load.at],
        initial=load.before * ratio,
        torque=after * ratio,
        history=model.Table(np.array(history.time), np.array(history.torque) * ratio)
        if history
        else None,
        curve=model.Table(np.array(curve.speed) / ratio, np.array(curve.torque) * ratio)
        if curve
        else None,
        is_brake=load.brake is not None,
        start=load.start,
        rise=load.rise,
        decay=load.decay or math.inf,
        frequency=load.frequency or 0.0,
        order=load.order or 0.0,
        phase=load.phase or 0.0,
    )
