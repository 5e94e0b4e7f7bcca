// Dash answers each turn or zoom of a 3D view by redrawing it with the camera as it was a moment before,
// which undoes the move. No callback listens to these events, so a 3D plot drops Dash's listener.
(function () {
  function release(event) {
    const plot = event.target.closest?.(".js-plotly-plot");
    if (plot?.layout?.scene) plot.removeAllListeners("plotly_relayout");
  }

  // A copy of a figure's layout, with the camera that the graph has now.
  function kept(graphId, layout) {
    const camera = document.querySelector(`#${graphId} .js-plotly-plot`)?._fullLayout?.scene?._scene?.getCamera();
    return structuredClone(camera && layout.scene ? { ...layout, scene: { ...layout.scene, camera } } : layout);
  }

  // A callback from a store that holds a figure. The camera stays, unless the figure names another `view`.
  const views = {};
  function draw(figure) {
    if (!figure) return window.dash_clientside.no_update;
    const { id } = window.dash_clientside.callback_context.outputs_list;
    const isSame = views[id] === (views[id] = figure.view);
    return { data: figure.data, layout: isSame ? kept(id, figure.layout) : structuredClone(figure.layout) };
  }

  for (const type of ["pointerdown", "wheel"]) document.addEventListener(type, release, { capture: true, passive: true });
  window.dash_clientside = { ...window.dash_clientside, camera: { kept, draw } };
})();
