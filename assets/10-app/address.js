// Keeps the form, the address and the entries store equal. The design stands after the "#" of the address.
(function () {
  const MERGE_MS = 800; // Edits closer together than this are one step of the Back button.
  let lastWrite = 0;
  let held = null; // The entries that the form holds, encoded.
  let visit = 0; // Counts the designs that this tab has had open, so that a late answer to a save finds its own.

  function encode({ entries, baseline, origin }) {
    return new URLSearchParams({ ...entries, ...(baseline && { baseline }), ...(origin && { origin }) }).toString();
  }

  const sorted = (entries) => JSON.stringify(Object.entries(entries ?? {}).sort());

  function decode(hash) {
    const { baseline = "", origin = "", ...entries } = Object.fromEntries(new URLSearchParams(hash.slice(1)));
    return Object.keys(entries).length ? { entries, baseline, origin } : null;
  }

  function kindOf(entries, spec) {
    const kind = entries?.kind?.trim().toLowerCase();
    return Object.hasOwn(spec.kinds, kind) ? kind : undefined;
  }

  // The last design of each kind in this tab, so that switching between kinds loses nothing.
  function remembered(kind, design) {
    try {
      if (design) sessionStorage.setItem(`flankwise-${kind}`, encode(design));
      return sessionStorage.getItem(`flankwise-${kind}`);
    } catch {
      return null; // Storage may be switched off.
    }
  }

  function writeAddress(path, design, isNewStep) {
    const [hash, moves] = ["#" + encode(design), path !== location.pathname];
    if (location.hash === hash && !moves) return;
    history[isNewStep ? "pushState" : "replaceState"]({}, "", moves ? path + hash : hash);
    // This is how Dash's own links tell its Location.
    if (moves) setTimeout(() => window.dispatchEvent(new CustomEvent("_dashprivate_pushstate")));
  }

  function synchronize(edit, _hash, _path, entries, baseline, origin, spec) {
    const { no_update: same, callback_context: context, form } = window.dash_clientside;
    const pageKind = spec.pages[location.pathname];
    const isEdit = Boolean(entries) && context.triggered.some((cause) => cause.prop_id === "edit.data") && !edit.visit;
    if (isEdit && edit.origin) window.dash_clientside.saving.record(edit);
    const asked = isEdit && (edit.ofVisit ?? visit) === visit ? edit : {};
    const belongs = entries && (!pageKind || (kindOf(entries, spec) ?? pageKind) === pageKind);
    let design = belongs ? { entries, baseline, origin } : { entries: spec.kinds[pageKind ?? spec.first].example, baseline: "", origin: "" };

    if (isEdit) {
      // Dash passes on only the last of several quick edits, so what was typed is taken along with any of them.
      design.entries = asked.replace ?? (form.takeTyped() || asked.change ? form.read(asked.change) : design.entries);
      design.baseline = asked.baseline ?? (asked.replace && kindOf(design.entries, spec) !== pageKind ? "" : design.baseline);
      design.origin = asked.origin ?? (asked.replace ? "" : design.origin);
    } else {
      design = decode(location.hash) || design;
    }

    // A design of another kind, or one that comes with the home page's address, is shown on its kind's first page.
    const kind = kindOf(design.entries, spec) ?? pageKind ?? spec.first;
    const isElsewhere = location.pathname === "/" ? decode(location.hash) : pageKind && kind !== pageKind;
    const path = asked.path ?? (isElsewhere ? spec.kinds[kind].home : location.pathname);
    const isSave = asked.origin && !asked.replace;
    if (path !== "/") writeAddress(path, design, isEdit && !isSave && (Date.now() - lastWrite > MERGE_MS || Boolean(asked.replace || asked.step)));
    if (kindOf(design.entries, spec)) remembered(kind, design);
    lastWrite = isEdit ? Date.now() : lastWrite;

    if (asked.replace || (!isEdit && (design.origin !== origin || kind !== kindOf(entries, spec)))) visit += 1;
    const unchanged = entries && encode({ entries }) === encode({ entries: design.entries });
    const isNewForm = form.mount(spec.kinds[kind], path);
    if (isNewForm || asked.replace || (!unchanged && !asked.typed)) form.show(design.entries);
    if (isNewForm) form.annotate();
    held = sorted(design.entries);
    const ifNew = (now, before) => (now === before ? same : now);
    return [unchanged ? same : design.entries, ifNew(design.baseline, baseline), ifNew(design.origin, origin)];
  }

  const holds = (entries) => sorted(entries) === held;

  // Dash's Location does not see the steps written above, so it can miss Back and Forward between them.
  window.addEventListener("popstate", () => window.dash_clientside.set_props("edit", { data: { visit: Date.now() } }));

  window.dash_clientside = { ...window.dash_clientside, address: { synchronize, encode, kindOf, remembered, sorted, holds, visit: () => visit } };
})();
