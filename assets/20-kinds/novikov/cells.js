// Maps over the tooth numbers: a click on a cell opens that pair, solved in the elastic model.
(function () {
  const STILL_PX = 4;
  // What was typed for the old pair could be impossible for the new one.
  const OF_ONE_PAIR = ["gears.ratio", "involute.profile_shifts.0", "involute.profile_shifts.1", "sizing.normal_module", "sizing.center_distance", "sizing.face_width"];
  const graphs = new Set();
  let hovered = null;
  let pressed = null;

  function open(point) {
    if (!point || point.data.meta === "not data") return;
    const change = { ...Object.fromEntries(OF_ONE_PAIR.map((key) => [key, ""])), "strength.contact_model": "elastic", "gears.teeth.0": String(Math.round(point.x)), "gears.teeth.1": String(Math.round(point.y)) };
    window.dash_clientside.set_props("edit", { data: { change, step: true, path: "/novikov/pair" } });
  }

  function draw(figures) {
    if (!figures) throw window.dash_clientside.PreventUpdate;
    return window.dash_clientside.callback_context.outputs_list.map(({ id }, index) => {
      graphs.add(id);
      return { ...figures[index], layout: window.dash_clientside.camera.kept(id, figures[index].layout) };
    });
  }

  const onHover = (event) => (hovered = event.points[0]);
  const onLeave = () => (hovered = null);
  const onClick = (event) => event.points[0].data.type !== "surface" && open(event.points[0]);

  function mapAt(target) {
    const plot = target.closest?.(".js-plotly-plot");
    return plot?.on && graphs.has(plot.closest(".dash-graph")?.id) ? plot : null;
  }

  document.addEventListener("pointerover", (event) => {
    const plot = mapAt(event.target);
    for (const [name, listener] of plot ? [["plotly_hover", onHover], ["plotly_unhover", onLeave], ["plotly_click", onClick]] : []) {
      plot.removeListener(name, listener);
      plot.on(name, listener);
    }
  });

  // In 3D, Plotly reports a click as soon as the button is down, which is also how turning the view starts.
  document.addEventListener("pointerdown", (event) => {
    pressed = event.button === 0 && event.target.tagName === "CANVAS" && mapAt(event.target) ? event : null;
  }, true);
  document.addEventListener("pointerup", (event) => {
    if (pressed && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) < STILL_PX) open(hovered);
    pressed = null;
  }, true);

  window.dash_clientside = { ...window.dash_clientside, cells: { draw } };
})();
