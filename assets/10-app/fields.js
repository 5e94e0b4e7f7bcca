// Marks bad values at their boxes, and shows the values in effect in the empty ones.
(function () {
  const MAYBE_THOUSANDS = /^\s*[1-9]\d{0,2},\d00\s*$/;
  const belongs = (entryKey, key) => entryKey === key || entryKey.replace(/\.[01]$/, "") === key;

  function unfold(key) {
    let fold = document.getElementsByName(key)[0];
    while ((fold = fold?.parentElement.closest("details"))) fold.open = true;
  }

  function annotate(notes, invalid, placeholders, messages, entries) {
    const { no_update: same, callback_context: context } = window.dash_clientside;
    if (!notes || notes.kind !== context.outputs_list[0][0]?.id.kind) throw window.dash_clientside.PreventUpdate;
    const keys = context.outputs_list[0].map((output) => output.id.field);
    const problems = Object.entries(notes.problems);
    const marked = [...Object.keys(notes.problems), ...(notes.suspects || [])];

    function message(slot) {
      const problem = problems.find(([key]) => belongs(key, slot));
      if (problem) return problem[1];
      const text = entries[slot] ?? "";
      return MAYBE_THOUSANDS.test(text) ? `Read as ${Number(text.replace(",", "."))}: a comma is a decimal mark.` : "";
    }

    keys.filter((key) => problems.some(([other]) => belongs(key, other))).forEach(unfold);
    // Writing only what differs keeps typing quick.
    const changes = (now, before) => now.map((value, index) => (value === (before[index] ?? value.constructor()) ? same : value));
    return [
      changes(keys.map((key) => marked.some((other) => belongs(key, other))), invalid),
      changes(keys.map((key, index) => notes.automatic?.[key] ?? placeholders[index] ?? ""), placeholders),
      changes(context.outputs_list[2].map((output) => message(output.id.problem)), messages),
    ];
  }

  window.dash_clientside = { ...window.dash_clientside, fields: { annotate } };
})();
