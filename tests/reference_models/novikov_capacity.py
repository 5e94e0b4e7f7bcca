"""Both gearings straight from their formulas, in plain NumPy. It shares no code with the engine."""

import numpy as np
from numpy import arccos, arcsin, arctan, cos, hypot, pi, sin, sqrt, tan

Z_E = 189.8
X = np.linspace(-0.5, 1, 31)


def inv(a):
    return tan(a) - a


def involute(z1, z2, beta, contact, bending):
    """t_H and t_F at the best of 31 × 31 shifts, for one pinion and an array of wheels; NaN where there is none."""
    z2, x1, x2 = np.asarray(z2, float)[:, None], np.repeat(X, 31), np.tile(X, 31)
    an, b = np.radians(20), np.radians(beta)
    at, bb = arctan(tan(an) / cos(b)), arcsin(sin(b) * cos(an))
    z, x, u = (z1, z2), (x1, x2), z2 / z1
    r = [count / (2 * cos(b)) for count in z]
    wanted = inv(at) + 2 * (x1 + x2) * tan(an) / (z1 + z2)
    aw = arctan(np.cbrt(3 * wanted) + wanted)
    for _ in range(4):
        aw = aw - (inv(aw) - wanted) / tan(aw) ** 2
    a = (r[0] + r[1]) * cos(at) / cos(aw)
    ra = [a - r[1 - i] + 1 - x[1 - i] for i in (0, 1)]
    g = [sqrt(ra[i] ** 2 - (r[i] * cos(at)) ** 2) for i in (0, 1)]
    overlap = (g[0] + g[1] - a * sin(aw)) * cos(b) / (pi * cos(at))
    good, factors = (overlap >= 1.2) & (wanted > 0), []
    for i in (0, 1):
        f = r[i] * sin(at) - (1.25 - 0.38 * (1 - sin(an)) - x[i]) / sin(at)
        half = (pi / 2 + 2 * x[i] * tan(an)) / z[i] + inv(at) - inv(arccos(r[i] * cos(at) / ra[i]))
        good &= (f >= 0) & (a * sin(aw) - g[1 - i] >= f) & (2 * ra[i] * half / hypot(1, tan(b) * ra[i] / r[i]) >= 0.25)
        factors.append(_tip_load_factor(z[i] / (cos(bb) ** 2 * cos(b)), x[i], ra[i] - r[i], an))
    nu = pi * (1 + u**2)
    t_h = (
        (contact / Z_E) ** 2
        * sin(aw)
        * cos(aw)
        / cos(bb)
        * (overlap if beta else 3 / (4 - overlap))
        * u
        / (nu * (1 + u))
    )
    y = np.maximum(*factors) * (0.25 + 0.75 * cos(bb) ** 2 / overlap) * (1 - min(beta, 30) / 120)
    t_f = bending * 2 * cos(b) * (r[0] * (1 + u) / a) ** 2 / (z1 * y * nu)
    t = np.where(good, np.minimum(t_h, t_f), 0)
    best = (t >= t.max(1, keepdims=True) * (1 - 1e-12)).argmax(1)
    return np.where(good.any(1), [values[np.arange(len(t)), best] for values in (t_h, t_f)], np.nan)


def _tip_load_factor(zn, x, addendum, an):
    g, theta = x - 0.87, pi / 6
    h = 2 / zn * (pi / 4 + 1.25 * tan(an) + 0.38 * (1 - sin(an)) / cos(an)) - pi / 3
    for _ in range(16):
        theta = 2 * g / zn * tan(theta) - h
    s = zn * sin(pi / 3 - theta) + sqrt(3) * (g / cos(theta) - 0.38)
    rho = 0.38 + 2 * g**2 / (cos(theta) * (zn * cos(theta) ** 2 - 2 * g))
    af = tan(arccos(zn * cos(an) / (zn + 2 * addendum))) - (pi / 2 + 2 * x * tan(an)) / zn - inv(an)
    arm = (zn * (cos(an) / cos(af) - cos(pi / 3 - theta)) + 0.38 - g / cos(theta)) / 2
    return (
        6 * arm * cos(af) / (s**2 * cos(an)) * (1.2 + 0.13 * s / arm) * (s / (2 * rho)) ** (1 / (1.21 + 2.3 * arm / s))
    )


def novikov(z1, z2, beta, contact, bending):
    """The paper's t_H, and t_F, with the default rack."""
    ak, al, ad, b = np.radians([27.5, 7.5, 10, beta])
    z2, rf, ra = np.asarray(z2, float), 0.75, 0.7
    e0, sl, total, u = rf * sin(al), pi - 2 * rf * cos(al), z1 + z2, z2 / z1
    y0, s0 = sl / 2 - ra * (cos(ad) + sin(ad) * tan(al)), e0 - (rf - ra) * sin(ak)
    aw = arctan(tan(ak) + 2 * s0 / (total * sin(ak) * cos(ak)))
    rw = (total + 2 * s0) / (2 * cos(aw - ak)) / (1 + u)
    both = 2 * (y0 - (rf - ra) / cos(ak) + e0 * tan(ak)) - total * (inv(aw) - inv(ak))
    y1 = both / 2
    for _ in range(4):
        one, two = (sl - y1) / z1, (sl - both + y1) / z2
        y1 = y1 + (z1 * sin(one) - z2 * sin(two)) / (cos(one) + cos(two))
    theta, factors = np.radians(np.arange(30, 81))[:, None], []
    for z, y in ((z1, y1), (z2, both - y1)):
        r, n, af = z / 2, rf - e0 / sin(theta), ak - (2 * y0 - y) / z
        w = (pi / 2 - y / 2 - e0 / tan(theta)) / r
        radius, chi = hypot(n * cos(theta), r - n * sin(theta)), w - np.arctan2(n * cos(theta), r - n * sin(theta))
        phi, rho = theta - w, rf + e0**2 / (sin(theta) * (r * sin(theta) ** 2 - e0))
        length = radius * sin(chi) / cos(phi)
        log, arm = np.log(1 + length / rho), r * cos(ak) / cos(af) - radius * (cos(chi) - sin(chi) * tan(phi))
        modulus = 2 * rho / length * ((length + rho) ** 2 * log - length * (rho + 1.5 * length))
        factors.append(((cos(af) * arm / modulus - sin(af) / (2 * rho * log * cos(phi))) / cos(aw)).max(0))
    nu, along = pi * (1 + u**2), rw * u / ((1 + u) * sin(aw) * sin(b) ** 2)
    t_h = 2 * pi / 3 * 0.305 * contact**3 * along**2 / Z_E**4 * 2 * cos(aw) * sin(b) / (pi * rw * nu)
    t_f = bending * 4 * sin(b) * cos(b) ** 2 * (z1 / 2 / rw) ** 2 / (pi * z1 * 0.37 * np.maximum(*factors) * nu)
    return np.array([t_h, t_f])


def surfaces(beta, contact, bending, pinions=range(6, 151), involute_beta=None):
    """[gearing, t_H or t_F, z1 − 1, z2 − 1]. Only z2 ≥ z1 is searched, and the rest mirrored."""
    grids = np.full((2, 2, 150, 150), np.nan)
    with np.errstate(invalid="ignore", divide="ignore"):
        for z1 in pinions:
            z2 = np.arange(z1, 151)
            other = beta if involute_beta is None else involute_beta
            row = np.array([novikov(z1, z2, beta, contact, bending), involute(z1, z2, other, contact, bending)])
            grids[:, :, z1 - 1, z1 - 1 :], grids[:, :, z1 - 1 :, z1 - 1] = row, row * z2 / z1
    return grids


def stacked(found):
    """The engine's surfaces in the same order."""
    return np.array([[gearing.contact, gearing.bending] for gearing in (found.novikov, found.involute)])
