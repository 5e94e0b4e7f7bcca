// Says under the box of the running-in depth what that is in µm, which only the result knows.
(function () {
  function note(depth) {
    const box = document.querySelector('#form [name="running_in.depth"]');
    if (!box || !depth) return;
    const field = box.closest(".field");
    // The form rounds a value in effect to three decimals, which would turn 0.0008 into 0.001.
    box.placeholder = depth.value;
    const place = field.querySelector(".depth-note") ?? field.appendChild(Object.assign(document.createElement("div"), { className: "note depth-note" }));
    place.textContent = depth.words;
  }

  window.dash_clientside = { ...window.dash_clientside, depth: { note } };
})();
