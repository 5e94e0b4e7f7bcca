// Builds whole gears from one pitch of each, and turns them, so that the phase slider needs no server.
(function () {
  function interpolate(phases, values, phase) {
    const after = phases.findIndex((value) => value > phase);
    if (after <= 0) return values[after ? values.length - 1 : 0];
    const share = (phase - phases[after - 1]) / (phases[after] - phases[after - 1]);
    return values[after - 1] + share * (values[after] - values[after - 1]);
  }

  function wholeGear(trace, gear, turn) {
    const size = trace.x.length;
    const [origin, ex, ey, ez] = gear.frame;
    const whole = { ...trace };
    const repeat = (values, Type, step) =>
      Type.from({ length: values.length * gear.count }, (_, n) => values[n % values.length] + step * Math.floor(n / values.length));
    for (const key of "ijk") whole[key] = repeat(trace[key], Uint32Array, size);
    if (trace.intensity) whole.intensity = repeat(trace.intensity, Float32Array, 0);
    [..."xyz"].forEach((key, axis) => {
      const values = (whole[key] = new Float64Array(size * gear.count));
      for (let tooth = 0; tooth < gear.count; tooth++) {
        const angle = turn + (2 * Math.PI * tooth) / gear.count;
        const alongX = ex[axis] * Math.cos(angle) + ey[axis] * Math.sin(angle);
        const alongY = ey[axis] * Math.cos(angle) - ex[axis] * Math.sin(angle);
        for (let n = 0; n < size; n++) {
          values[tooth * size + n] = origin[axis] + alongX * trace.x[n] + alongY * trace.y[n] + ez[axis] * trace.z[n];
        }
      }
    });
    return whole;
  }

  function contactPoints(scene, phase) {
    const points = scene.tracks.flatMap((track) => {
      const found = [];
      const first = phase + Math.ceil((track.phases[0] - phase) / scene.pitch) * scene.pitch;
      for (let value = first; value <= track.phases.at(-1); value += scene.pitch) {
        found.push(track.points.map((values) => interpolate(track.phases, values, value)));
      }
      return found;
    });
    const [x, y, z] = [0, 1, 2].map((axis) => points.map((point) => point[axis]));
    return { type: "scatter3d", mode: "markers", name: "Contact", x, y, z, marker: { color: "#e00000", size: 8 }, showlegend: false };
  }

  function travel(scene, phase) {
    if (!scene) throw window.dash_clientside.PreventUpdate;
    const low = Math.ceil(10 * scene.phases[0]) / 10;
    const high = Math.floor(10 * scene.phases.at(-1)) / 10;
    return [low, high, Math.min(Math.max(phase, low), high)];
  }

  function draw(scene, phase, shown) {
    if (!scene) throw window.dash_clientside.PreventUpdate;
    const data = scene.figure.data
      .filter((trace) => !(shown in scene.gears) || trace.meta === shown)
      .map((trace) => {
        const gear = scene.gears[trace.meta];
        const opacity = shown === "glass" && !trace.intensity && !trace.legendgroup ? 0.25 : 1;
        return { ...wholeGear(trace, gear, interpolate(scene.phases, gear.turns, phase)), opacity };
      });
    const layout = window.dash_clientside.camera.kept(window.dash_clientside.callback_context.outputs_list[0].id, scene.figure.layout);
    return [{ data: [...data, contactPoints(scene, phase)], layout }, phase.toFixed(1)];
  }

  window.dash_clientside = { ...window.dash_clientside, scene: { travel, draw } };
})();
