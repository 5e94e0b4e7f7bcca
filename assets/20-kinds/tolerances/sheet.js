// Holds the inspection sheet while the tab is open, also across its other pages.
(function () {
  let held = null;

  function take(contents, name, largest) {
    if (!contents) return [held, window.dash_clientside.no_update];
    const base64 = contents.split("base64,")[1] || "";
    const size = (base64.length / 4) * 3 - base64.slice(-2).replace(/[^=]/g, "").length;
    // Of a file that is too large, only the size is sent. Emptying the box lets a corrected file be dropped again.
    held = { name, size, base64: size > largest ? "" : base64, time: Date.now() };
    return [held, null];
  }

  window.dash_clientside = { ...window.dash_clientside, sheet: { take } };
})();
