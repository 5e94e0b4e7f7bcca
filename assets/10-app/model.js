// Keeps the switch of the contact model and the design's `load.model` in step. "both" is elastic, with an overlay.
(function () {
  function synchronize(shown, entries, editStore) {
    const { no_update: same, callback_context: context, set_props } = window.dash_clientside;
    if (!entries) return same;
    const isElastic = entries["load.model"]?.trim().toLowerCase() === "elastic";
    if (isElastic === (shown !== "hertz")) return same;
    if (context.triggered.some((cause) => cause.prop_id === "entries.data")) return isElastic ? "elastic" : "hertz";
    setTimeout(() => set_props(editStore, { data: { change: { "load.model": isElastic ? "hertz" : "elastic" }, step: true } }));
    return same;
  }

  // The slider of the pressure field starts at the peak, and stays where the user has put it.
  function travel(span, phase, low) {
    if (!span) throw window.dash_clientside.PreventUpdate;
    return [span.low, span.high, low === 0 && phase === 0 ? span.peak : Math.min(Math.max(phase, span.low), span.high)];
  }

  window.dash_clientside = { ...window.dash_clientside, model: { synchronize, travel } };
})();
