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

  // The boxes are read here, since a value that was just typed may not have reached the stores.
  function ask(_save, _saveNew, origin) {
    const { callback_context: context, form } = window.dash_clientside;
    const from = context.triggered_id === "save" && current(origin);
    return { entries: form.read(), origin: from ? `${from.id}.${from.number}` : "", time: Date.now() };
  }

  function state(origin, entries, edit) {
    // What was said of a save is over once another design is opened.
    if (edit?.replace) window.dash_clientside.set_props("save-notice", { children: null });
    if (edit?.saved && edit.origin === origin) {
      const [id, number] = origin.split(".");
      lastSave(id, { number: Number(number), entries: inOrder(edit.saved) });
    }
    const from = current(origin);
    if (!from) return "Not in the library";
    if (!from.entries) return `From revision ${from.number}`;
    return from.entries === inOrder(entries) ? `Saved: revision ${from.number}` : "Unsaved changes";
  }

  window.dash_clientside = { ...window.dash_clientside, saving: { ask, state } };
})();
