(function () {
  // The slider of the pressure field starts at the peak, and stays where the user has put it.
  function travel(span, phase, low) {
    if (!span) throw window.dash_clientside.PreventUpdate;
    return [span.low, span.high, low === 0 && phase === 0 ? span.peak : Math.min(Math.max(phase, span.low), span.high)];
  }

  window.dash_clientside = { ...window.dash_clientside, field: { travel } };
})();
