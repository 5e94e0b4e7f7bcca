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

  for (const type of ["pointerdown", "wheel"]) document.addEventListener(type, release, { capture: true, passive: true });
  window.dash_clientside = { ...window.dash_clientside, camera: { kept } };
})();
