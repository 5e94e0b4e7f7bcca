// Sliders that edit entries of the design while they are dragged.
(function () {
  const INTERVAL_MS = 220; // Dash drops an answer that a newer request has overtaken, so requests are spaced.
  let waiting = {};
  let timer = null;

  function send() {
    const change = waiting;
    waiting = {};
    timer = null;
    if (!Object.keys(change).length) return;
    window.dash_clientside.set_props("edit", { data: { change } });
    timer = setTimeout(send, INTERVAL_MS);
  }

  function synchronize(values, entries) {
    const { no_update: same, callback_context: context } = window.dash_clientside;
    const keys = context.inputs_list[0].map((input) => input.id.error);
    const dragged = context.triggered_id?.error;
    if (dragged && context.triggered.length === 1) {
      waiting[dragged] = String(Number(values[keys.indexOf(dragged)].toFixed(4)));
      if (!timer) timer = setTimeout(send);
      return [keys.map(() => same), keys.map((key) => waiting[key] ?? same)];
    }
    const typed = keys.map((key) => Number((entries?.[key] ?? "0").replace(",", ".").replace("−", "-")) || 0);
    const held = (key) => key in waiting;
    return [
      keys.map((key, index) => (held(key) || typed[index] === values[index] ? same : typed[index])),
      keys.map((key, index) => (held(key) ? same : String(typed[index]))),
    ];
  }

  window.dash_clientside = { ...window.dash_clientside, sliders: { synchronize } };
})();
