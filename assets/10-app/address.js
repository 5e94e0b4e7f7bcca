// Keeps the form, the address and the entries store equal. The design stands after the "#" of the address.
(function () {
  const MERGE_MS = 800; // Edits closer together than this are one step of the Back button.
  let lastWrite = 0;
  let formKind = null;

  function encode({ entries, baseline, origin }) {
    return new URLSearchParams({ ...entries, ...(baseline && { baseline }), ...(origin && { origin }) }).toString();
  }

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

  function fromBoxes(texts, form) {
    const entries = { format: form.example.format, kind: form.example.kind };
    for (const [key, field] of Object.entries(form.fields)) {
      const text = texts[key] ?? "";
      if (text.trim() && text !== field.default) entries[key] = text;
    }
    return entries;
  }

  function takeOver(boxes, key, form) {
    if (!boxes[key].trim()) return;
    const replaced = form.fields[key].replaces.filter((other) => boxes[other]);
    for (const other of replaced) boxes[other] = "";
    // The other half of a pair keeps the value that it had by way of the replaced input.
    const half = key.replace(/\.[01]$/, (end) => (end === ".0" ? ".1" : ".0"));
    const inEffect = document.getElementsByName(half)[0].placeholder;
    if (replaced.length && !boxes[half].trim() && Number(inEffect)) boxes[half] = inEffect;
  }

  function writeAddress(path, design, isNewStep) {
    const [hash, moves] = ["#" + encode(design), path !== location.pathname];
    if (location.hash === hash && !moves) return;
    history[isNewStep ? "pushState" : "replaceState"]({}, "", moves ? path + hash : hash);
    // This is how Dash's own links tell its Location.
    if (moves) setTimeout(() => window.dispatchEvent(new CustomEvent("_dashprivate_pushstate")));
  }

  function synchronize(values, edit, _hash, _path, entries, baseline, origin, spec) {
    const { no_update: same, callback_context: context } = window.dash_clientside;
    const ids = context.inputs_list[0].map((input) => input.id);
    const keys = ids.map((id) => id.field);
    const isNewForm = formKind !== (formKind = ids[0]?.kind);
    const [form, pageKind] = [spec.kinds[formKind], spec.pages[location.pathname]];
    const causes = context.triggered.map((cause) => cause.prop_id);
    const typed = isNewForm ? [] : keys.filter((key) => causes.includes(`{"field":"${key}","kind":"${formKind}"}.value`));
    const boxes = Object.fromEntries(keys.map((key, index) => [key, values[index] ?? ""]));
    const edited = Boolean(entries) && (typed.length > 0 || (causes.includes("edit.data") && !edit.visit));
    const belongs = entries && (!pageKind || (kindOf(entries, spec) ?? pageKind) === pageKind);
    let design = belongs ? { entries, baseline, origin } : { entries: spec.kinds[pageKind ?? spec.first].example, baseline: "", origin: "" };

    if (!edited) {
      design = decode(location.hash) || design;
    } else if (typed.length) {
      for (const key of typed) takeOver(boxes, key, form);
      design.entries = fromBoxes(boxes, form);
    } else {
      design.entries = edit.replace || (edit.change ? fromBoxes({ ...boxes, ...edit.change }, form) : design.entries);
      design.baseline = edit.baseline ?? (kindOf(design.entries, spec) === pageKind ? design.baseline : "");
      design.origin = edit.origin ?? (edit.replace ? "" : design.origin);
    }

    // A design of another kind is shown on that kind's first page.
    const kind = kindOf(design.entries, spec) ?? pageKind;
    const asked = (edited && !typed.length && edit) || {};
    const path = asked.path ?? (pageKind && kind !== pageKind ? spec.kinds[kind].home : location.pathname);
    writeAddress(path, design, edited && !(asked.origin && !asked.replace) && (Date.now() - lastWrite > MERGE_MS || Boolean(asked.replace || asked.step)));
    if (kindOf(design.entries, spec)) remembered(kind, design);
    lastWrite = edited ? Date.now() : lastWrite;
    const unchanged = entries && encode({ entries }) === encode({ entries: design.entries });
    const shown = keys.map((key, index) => {
      const text = typed.length && edited ? boxes[key] : design.entries[key] ?? form.fields[key].default;
      return kind !== formKind || text === values[index] || (unchanged && !edited && !isNewForm) ? same : text;
    });
    const notes = [design.baseline === baseline ? same : design.baseline, design.origin === origin ? same : design.origin];
    return [unchanged ? same : design.entries, ...notes, shown];
  }

  // Dash's Location does not see the steps written above, so it can miss Back and Forward between them.
  window.addEventListener("popstate", () => window.dash_clientside.set_props("edit", { data: { visit: Date.now() } }));

  window.dash_clientside = { ...window.dash_clientside, address: { synchronize, encode, kindOf, remembered } };
})();
