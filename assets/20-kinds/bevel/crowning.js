// Puts a crowning that was found into the design, and takes it back.
(function () {
  const KEYS = ["cone_distance", "offset", "half_length", "profile"].map((name) => `crowning.${name}`);
  const gearsOf = (entries) => JSON.stringify(Object.entries(entries).filter(([key]) => key.startsWith("gears.")).sort());
  const change = (texts) => ({ change: Object.fromEntries(KEYS.map((key, index) => [key, String(texts[index])])), step: true });

  function load(values, entries, history) {
    const same = window.dash_clientside.no_update;
    const before = { gears: gearsOf(entries), texts: KEYS.map((key) => entries[key] ?? "") };
    return values ? [change(values), [...(history || []).slice(-19), before]] : [same, same];
  }

  // `found` is an input, so that Dash makes an early click wait for the newest crowning.
  function apply(clicks, found, entries, history) {
    const pressed = window.dash_clientside.callback_context.triggered.some((cause) => cause.prop_id.endsWith(".n_clicks"));
    return load(pressed && clicks && found, entries, history);
  }

  // Forgetting the click lets the same point be chosen again.
  const pick = (click, state, entries, history) => [...load(state === "done" && click?.points[0].customdata, entries, history), null];

  function undo(clicks, history) {
    if (!clicks || !history?.length) throw window.dash_clientside.PreventUpdate;
    return [change(history.at(-1).texts), history.slice(0, -1)];
  }

  // Undo is for the pair that the crowning was taken from.
  const enable = (searched, freshness, entries, history) => [
    searched !== "done" || freshness === "stale",
    !entries || history?.at(-1)?.gears !== gearsOf(entries),
  ];

  window.dash_clientside = { ...window.dash_clientside, crowning: { apply, pick, undo, enable } };
})();
