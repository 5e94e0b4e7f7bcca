// The Save buttons, and the words beside them.
(function () {
  const inOrder = (entries) => JSON.stringify(Object.entries(entries ?? {}).sort());

  // What this tab has saved of each design. Back leads to older addresses, and a save from there is no clash.
  function lastSave(id, save) {
    try {
      if (save) sessionStorage.setItem(`flankwise-saved-${id}`, JSON.stringify(save));
      return JSON.parse(sessionStorage.getItem(`flankwise-saved-${id}`));
    } catch {
      return null; // Storage may be switched off.
    }
  }

  function current(origin) {
    const [id, number] = (origin || "").split(".");
    const own = id && lastSave(id);
    return own && own.number >= Number(number) ? { id, ...own } : id && { id, number: Number(number) };
  }

  // `entries` is an input, so that Dash makes a click wait for a value that was just typed.
  function ask(_save, _saveNew, entries, origin, notice) {
    const { no_update: same, callback_context: context } = window.dash_clientside;
    const pressed = context.triggered.find((cause) => cause.prop_id.endsWith(".n_clicks") && cause.value)?.prop_id;
    if (!pressed) return [same, notice && !origin ? null : same];
    const from = pressed === "save.n_clicks" && current(origin);
    return [{ entries, origin: from ? `${from.id}.${from.number}` : "", time: Date.now() }, same];
  }

  function state(origin, entries, edit) {
    if (edit?.saved && edit.origin === origin) {
      const [id, number] = origin.split(".");
      lastSave(id, { number: Number(number), entries: inOrder(edit.saved) });
    }
    const from = current(origin);
    if (!from) return "Not in the library";
    return from.entries === inOrder(entries) ? `Saved: revision ${from.number}` : `After revision ${from.number}`;
  }

  // A team's material or oil is copied into the design. Its option's value is that change.
  function pick(values) {
    const chosen = values.find(Boolean);
    if (!chosen) throw window.dash_clientside.PreventUpdate;
    return [{ change: JSON.parse(chosen), step: true }, values.map(() => "")];
  }

  window.dash_clientside = { ...window.dash_clientside, saving: { ask, state, pick } };
})();
