// The side panel's boxes: builds them for one kind of design, reads and writes them, and marks bad values.
// All text goes in as text nodes.
(function () {
  const TYPING_PAUSE_MS = 400; // Long enough to finish a number. Enter and Tab do not wait.
  let form = null; // The spec of the kind that is mounted.
  let format = null; // That of the open design, whose defaults the boxes have.
  let boxes = {}; // By key: {input, field}.
  let hints = {}; // Values in effect that only one page works out.
  let [notes, team, timer, lastSent, isTyped] = [null, null, null, "", false];

  function make(tag, className, ...children) {
    const element = Object.assign(document.createElement(tag), className && { className });
    element.append(...children.filter(Boolean));
    return element;
  }

  // A field's defaults and options. A format that the server will refuse is shown like the example's.
  const inFormat = (field, own = format) => field.byFormat[Object.hasOwn(field.byFormat, own) ? own : form.example.format];

  function makeBox(key, name, field) {
    const input = inFormat(field).options
      ? make("select", "form-select form-select-sm")
      : Object.assign(make("input", "form-control form-control-sm"), {
          type: "text",
          maxLength: field.longest,
          autocomplete: "off",
        });
    boxes[key] = { input: Object.assign(input, { name: key }), field };
    input.addEventListener("change", () => send(key));
    input.addEventListener("input", () => {
      clearTimeout(timer);
      timer = setTimeout(send, TYPING_PAUSE_MS, key);
    });
    return make("label", "", make("span", "visually-hidden", name), input);
  }

  function makeField(key) {
    const field = form.fields[key];
    const [letter, subscript] = field.symbol.split("_");
    field.problem = make("div", "problem");
    return make(
      "div",
      `field ${field.worded ? "worded" : ""} ${field.plain ? "plain" : ""}`,
      make("span", "caption", `${field.label} `, letter && make("span", "symbol", letter, make("sub", "", subscript))),
      make("div", "boxes", ...field.boxes.map(([own, name]) => makeBox(own, name, field))),
      make("span", "unit", field.unit),
      field.problem,
      make("div", "help", make("b", "", field.label), `. ${field.help}`),
    );
  }

  // A material without a root stress cannot serve where one is needed: some other value would stand in unseen.
  function makeOffer(substance, fold) {
    const lacks = Object.values(fold.takes).includes("allowable_bending") && !substance.allowable_bending;
    return Object.assign(new Option(substance.label + (lacks ? " (has no root stress)" : "")), { disabled: lacks });
  }

  // A team's material or oil is copied into the design. An input that it has no value for is emptied.
  function makePicker(fold) {
    const known = team.known.filter((each) => each.kind === fold.substance);
    const options = [new Option(known.length ? "Choose…" : team.lacking, ""), ...known.map((each) => makeOffer(each, fold))];
    const select = Object.assign(make("select", "form-select form-select-sm", ...options), { name: `team.${fold.section}` });
    select.addEventListener("change", () => {
      const chosen = known[select.selectedIndex - 1];
      const texts = Object.entries(fold.takes).map(([key, name]) => [`${fold.section}.${key}`, chosen[name] ?? ""]);
      select.selectedIndex = 0;
      window.dash_clientside.set_props("edit", { data: { change: Object.fromEntries(texts), step: true } });
    });
    return make("label", "field worded", make("span", "caption", "From the library"), select);
  }

  function makeFold(fold) {
    const [common, rest] = [fold.common.map(makeField), fold.rest.map(makeField)];
    const more = common.length && rest.length ? [make("details", "more", make("summary", "", "More"), ...rest)] : rest;
    fold.picker = fold.substance && make("div", "");
    fold.element = make("details", "fold", make("summary", "", fold.title), ...common, fold.picker, ...more);
    return Object.assign(fold.element, { open: common.length > 0 });
  }

  // Whether the form is a new one.
  function mount(spec, path) {
    const isNew = form?.example.kind !== spec.example.kind;
    if (isNew) {
      clearTimeout(timer);
      [form, boxes, format] = [structuredClone(spec), {}, null];
      document.getElementById("form").replaceChildren(makeField("name"), ...form.folds.map(makeFold));
      offer(team);
    }
    for (const fold of form.folds) fold.element.classList.toggle("elsewhere", Boolean(fold.page) && fold.page !== path);
    return isNew;
  }

  function offer(offered) {
    team = offered;
    for (const fold of (team && form?.folds) || []) if (fold.picker) fold.picker.replaceChildren(makePicker(fold));
  }

  function takeFormat(own) {
    if (own === format) return;
    format = own;
    for (const [key, { input, field }] of Object.entries(boxes)) {
      const { defaults, automatic, options } = inFormat(field);
      if (options) input.replaceChildren(...options.map(([value, text]) => new Option(text, value)));
      else input.placeholder = defaults[key] || automatic;
    }
  }

  // A choice that the list does not have, as from a link, is kept and shown.
  function show(entries) {
    takeFormat(entries.format || form.example.format);
    for (const [key, { input, field }] of Object.entries(boxes)) {
      const { defaults, options } = inFormat(field);
      const text = entries[key] ?? defaults[key];
      const clean = options ? text.trim().toLowerCase() : text;
      if (options && ![...input.options].some((option) => option.value === clean)) input.add(new Option(text, clean));
      if (input.value !== clean) input.value = clean;
    }
    [lastSent, isTyped] = [JSON.stringify(read()), false];
  }

  // The entries that the boxes hold, with any changes. Only an upgrade has the format among those.
  function read(changes = {}) {
    const entries = { format: changes.format ?? format, kind: form.example.kind };
    for (const [key, { input, field }] of Object.entries(boxes)) {
      const text = changes[key] ?? input.value;
      if (text.trim() && text !== inFormat(field, entries.format).defaults[key]) entries[key] = text;
    }
    return entries;
  }

  function takeOver(key) {
    const replaced = boxes[key].field.replaces.map((other) => boxes[other].input).filter((input) => input.value);
    if (!boxes[key].input.value.trim()) return;
    for (const input of replaced) input.value = "";
    // The other half of a pair keeps the value that was in effect.
    const half = boxes[key.replace(/\.[01]$/, (end) => (end === ".0" ? ".1" : ".0"))].input;
    if (!half.value.trim() && half !== document.activeElement && Number(half.placeholder)) half.value = half.placeholder;
  }

  function send(key) {
    clearTimeout(timer);
    takeOver(key);
    if (lastSent === (lastSent = JSON.stringify(read()))) return;
    isTyped = true;
    window.dash_clientside.set_props("edit", { data: { typed: Date.now() } });
  }

  // Whether the user has changed a box since this was last asked.
  function takeTyped() {
    const was = isTyped;
    isTyped = false;
    return was;
  }

  const isSent = () => !isTyped && lastSent === JSON.stringify(read());

  // Marks bad values at their boxes, and shows the values in effect in the empty ones.
  function annotate(latest = notes) {
    notes = latest;
    if (!form || notes?.kind !== form.example.kind) return;
    const belongs = (entryKey, key) => entryKey === key || entryKey.replace(/\.[01]$/, "") === key;
    const problems = Object.entries(notes.problems);
    for (const [key, { input }] of Object.entries(boxes)) {
      const isWrong = problems.some(([other]) => belongs(key, other));
      input.classList.toggle("is-invalid", isWrong || (notes.suspects ?? []).some((other) => belongs(key, other)));
      input.ariaInvalid = String(isWrong);
      if (hints[key] ?? notes.automatic?.[key]) input.placeholder = hints[key] ?? notes.automatic[key];
      for (let fold = input; isWrong && (fold = fold.parentElement.closest("details")); ) fold.open = true;
    }
    for (const [key, field] of Object.entries(form.fields)) {
      const hint = Object.entries(notes.doubts ?? {}).find(([other]) => belongs(other, key))?.[1] ?? "";
      if (field.problem) field.problem.textContent = problems.find(([other]) => belongs(other, key))?.[1] ?? hint;
    }
  }

  function hint(texts) {
    hints = texts ?? {};
    annotate();
  }

  window.dash_clientside = { ...window.dash_clientside, form: { mount, show, read, takeTyped, isSent, annotate, hint, offer } };
})();
