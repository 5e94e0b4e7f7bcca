// Says under the box of the running-in depth what that is in µm, which only the result knows.
(function () {
  function note(words) {
    const box = document.querySelector('#form [name="running_in.depth"]');
    if (!box || !words) return;
    const field = box.closest(".field");
    const place = field.querySelector(".depth-note") ?? field.appendChild(Object.assign(document.createElement("div"), { className: "note depth-note" }));
    place.textContent = words;
  }

  window.dash_clientside = { ...window.dash_clientside, depth: { note } };
})();
