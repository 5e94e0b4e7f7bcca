// Keeps a switch of contact models and its input of the design in step. Several buttons may stand for one value.
(function () {
  function synchronize(shown, entries, spec, editStore) {
    const { no_update: same, callback_context: context, set_props } = window.dash_clientside;
    if (entries?.kind?.trim().toLowerCase() !== spec.kind) return same;
    const [designValue, buttonValue] = [entries[spec.key]?.trim().toLowerCase() || spec.defaults[entries.format], new Map(spec.values).get(shown)];
    if (designValue === buttonValue) return same;
    if (context.triggered.some((cause) => cause.prop_id === "entries.data")) return spec.values.find(([, value]) => value === designValue)?.[0] ?? same;
    setTimeout(() => set_props(editStore, { data: { change: { [spec.key]: buttonValue }, step: true } }));
    return same;
  }

  // No job is started for a design that the page does not show: it would hold up the home page's first plot.
  const shownLinks = (links, path, spec) => (links && spec.pages[path] ? links : window.dash_clientside.no_update);

  window.dash_clientside = { ...window.dash_clientside, model: { synchronize, shownLinks } };
})();
