// The sliders of the Novikov Contact page, and its teeth in 3D with the patches of one moment.
(function () {
  const [PACE_MS, REST_MS] = [200, 400];
  const dash = () => window.dash_clientside;
  const within = (value, limit) => Math.min(Math.max(value ?? 0, -limit), limit);
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const short = (value) => Number(value.toPrecision(3));

  // The depth returns to the design's own only when that changes.
  function travel(limits, oldMarks, depth, center, phase) {
    if (!limits) throw dash().PreventUpdate;
    const own = Number(limits.depth.toPrecision(4));
    const deepest = Number(limits.deepest.toPrecision(4));
    const marks = { [own]: `${short(limits.depth)} µm, ${limits.standing}` };
    if (own > 0.25 * deepest) marks[0] = "As cut";
    if (own < 0.75 * deepest) marks[deepest] = `${short(deepest)} µm`;
    const isSame = JSON.stringify(oldMarks) === JSON.stringify(marks);
    const far = limits.center;
    return [
      ...[deepest, Number((deepest / 100).toPrecision(1)), marks, isSame ? depth : own],
      ...[-far, far, short(far / 50), { [-far]: `−${far} µm`, 0: "Nominal", [far]: `+${far} µm` }, within(center, far)],
      ...[-limits.phase, limits.phase, within(phase, limits.phase)],
    ];
  }

  // A drag gives values faster than the server solves them. The first goes at once, and the last is never dropped.
  const paces = {};
  async function paced(value) {
    const pace = (paces[dash().callback_context.outputs_list.id] ??= { moves: 0, next: 0 });
    const move = ++pace.moves;
    if (pace.next > performance.now()) await pause(pace.next - performance.now());
    if (move !== pace.moves) return dash().no_update;
    pace.next = performance.now() + PACE_MS;
    return value;
  }

  let moves = 0;
  async function rest(...values) {
    const move = ++moves;
    await pause(REST_MS);
    return move === moves && values.every(Number.isFinite) ? values : dash().no_update;
  }

  // Each view starts with a camera of its own, since the two loaded flanks face each other.
  let lastShown;
  function draw(scene, shown) {
    if (!scene) throw dash().PreventUpdate;
    if (!scene.patches) return [scene.figure, "–"];
    const [figure, angle] = dash().scene.draw(scene, scene.phase, shown);
    // At their usual size the contact points would hide the patches.
    figure.data.at(-1).marker.size = 3;
    figure.data.push(...scene.patches.filter((trace) => shown === "glass" || trace.meta === shown));
    const isDrawn = document.querySelector("#flank-3d .js-plotly-plot")?._fullLayout?.scene;
    if (shown !== lastShown || !isDrawn) figure.layout.scene.camera = structuredClone(scene.cameras[shown]);
    lastShown = shown;
    return [figure, angle];
  }

  window.dash_clientside = { ...window.dash_clientside, flank: { travel, paced, rest, draw } };
})();
