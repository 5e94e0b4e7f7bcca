// The Save buttons, and the words beside them. An origin is "ID.REVISION".
(function () {
  const inOrder = (entries) => window.dash_clientside.address.sorted(entries);

  function noted(key, value) {
    try {
      if (value !== undefined) sessionStorage.setItem(`flankwise-${key}`, JSON.stringify(value));
      return JSON.parse(sessionStorage.getItem(`flankwise-${key}`));
    } catch {
      return null; // Storage may be switched off.
    }
  }

  // Back leads to addresses from before this tab's own saves. A save from there goes on from where those ended.
  function current(origin) {
    for (let steps = 0; origin && noted(`after-${origin}`) && steps < 10000; steps++) origin = noted(`after-${origin}`);
    return origin || "";
  }

  // The boxes are read here, since a value that was just typed may not have reached the stores.
  function ask(_save, _saveNew, origin) {
    const { callback_context: context, form, address } = window.dash_clientside;
    const from = current(origin);
    return { entries: form.read(), origin: context.triggered_id === "save" ? from : "", from, ofVisit: address.visit(), time: Date.now() };
  }

  // Notes what an edit from a save, or from the library, says of its origin.
  function record(edit) {
    if (edit.from) noted(`after-${edit.from}`, edit.origin);
    noted(`after-${edit.origin}`, null);
    noted(`saved-${edit.origin}`, { entries: inOrder(edit.saved), older: edit.older });
  }

  function state(origin, entries, edit) {
    // What was said of a save is over once another design is opened.
    if (edit?.replace) window.dash_clientside.set_props("save-notice", { children: null });
    const from = current(origin);
    if (!from) return "Not in the library";
    const [number, saved] = [from.split(".")[1], noted(`saved-${from}`)];
    if (!saved) return `From revision ${number}`;
    if (saved.entries !== inOrder(entries)) return "Unsaved changes";
    return saved.older ? `Revision ${saved.older} of ${number}` : `Saved: revision ${number}`;
  }

  window.dash_clientside = { ...window.dash_clientside, saving: { ask, record, state } };
})();
