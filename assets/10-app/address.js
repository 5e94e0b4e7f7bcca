// Keeps the form, the address and the entries store equal. The design stands after the "#" of the address.
(function () {
  const MERGE_MS = 800; // Edits closer together than this are one step of the Back button.
  let lastWrite = 0;

  const encode = (design) =>
    new URLSearchParams(design.baseline ? { ...design.entries, baseline: design.baseline } : design.entries).toString();

  function decode(hash) {
    const { baseline = "", ...entries } = Object.fromEntries(new URLSearchParams(hash.slice(1)));
    return Object.keys(entries).length ? { entries, baseline } : null;
  }

  function fromBoxes(texts, spec) {
    const entries = { format: spec.example.format, kind: spec.example.kind };
    for (const [key, field] of Object.entries(spec.fields)) {
      const text = texts[key] ?? "";
      if (text.trim() && text !== field.default) entries[key] = text;
    }
    return entries;
  }

  function writeAddress(design, isNewStep) {
    const hash = "#" + encode(design);
    if (location.hash === hash) return;
    history[isNewStep ? "pushState" : "replaceState"]({}, "", hash);
  }

  function synchronize(values, edit, _hash, _path, entries, baseline, spec) {
    const { no_update: same, callback_context: context } = window.dash_clientside;
    const keys = context.inputs_list[0].map((input) => input.id.field);
    const causes = context.triggered.map((cause) => cause.prop_id);
    const typed = keys.filter((key) => causes.includes(`{"field":"${key}"}.value`));
    const boxes = Object.fromEntries(keys.map((key, index) => [key, values[index] ?? ""]));
    const edited = Boolean(entries) && (typed.length > 0 || (causes.includes("edit.data") && !edit.visit));
    let design = { entries: entries || spec.example, baseline: baseline || "" };

    if (!edited) {
      design = decode(location.hash) || design;
    } else if (typed.length) {
      for (const key of typed) {
        const other = spec.fields[key].insteadOf;
        if (other && boxes[key].trim()) boxes[other] = "";
      }
      design.entries = fromBoxes(boxes, spec);
    } else {
      design.entries = edit.replace || (edit.change ? fromBoxes({ ...boxes, ...edit.change }, spec) : design.entries);
      design.baseline = edit.baseline ?? design.baseline;
    }

    writeAddress(design, edited && (Date.now() - lastWrite > MERGE_MS || Boolean(!typed.length && (edit.replace || edit.step))));
    lastWrite = edited ? Date.now() : lastWrite;
    const unchanged = entries && encode({ entries }) === encode({ entries: design.entries });
    const shown = keys.map((key, index) => {
      const text = typed.length && edited ? boxes[key] : design.entries[key] ?? spec.fields[key].default;
      return text === values[index] || (unchanged && !edited) ? same : text;
    });
    return [unchanged ? same : design.entries, design.baseline === baseline ? same : design.baseline, shown];
  }

  // Dash's Location does not see the steps written above, so it can miss Back and Forward between them.
  window.addEventListener("popstate", () => window.dash_clientside.set_props("edit", { data: { visit: Date.now() } }));

  window.dash_clientside = { ...window.dash_clientside, address: { synchronize, encode } };
})();
