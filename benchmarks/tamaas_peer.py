"""Tamaas, on a gap over an even grid, without periodic images."""

import tamaas

from engine.arrays import Array


def tamaas_pressure(gap: Array, sizes: Array, modulus: float, force: float, tolerance: float) -> tuple[Array, float]:
    """The pressure field, and the approach."""
    tamaas.set_log_level(tamaas.LogLevel.error)
    model = tamaas.Model(tamaas.model_type.basic_2d, sizes.tolist(), list(gap.shape))
    model.E, model.nu = modulus, 0.0
    tamaas.ModelFactory.registerNonPeriodic(model, "dcfft")
    surface = -gap
    solver = tamaas.PolonskyKeerRey(model, surface, tolerance)
    solver.setIntegralOperator("dcfft")
    solver.solve(force / sizes.prod())
    # The solver leaves the displacement with an offset, so it is taken from the pressure again.
    model.operators["dcfft"](model.traction, model.displacement)
    return model.traction.copy(), float((model.displacement + gap)[model.traction > 0].mean())
