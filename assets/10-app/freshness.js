// Holds back downloads, pinning and Apply while the results are not those of the inputs on screen.
(function () {
  const GUARDED = ".sends-file, .file-button .run, .needs-verdict";
  let judged = null; // The server's latest verdict: {entries, freshness}.
  let deferred = null; // A button that was clicked before that verdict had come.

  function isJudged() {
    const { form, address } = window.dash_clientside;
    return Boolean(judged) && form.isSent() && address.holds(judged.entries);
  }

  // Whether the design that the pages have is the one on screen.
  const isCurrent = () => isJudged() && judged.freshness !== "stale";

  function note(latest) {
    judged = latest;
    if (!deferred || !isJudged()) return;
    const button = deferred;
    deferred = null;
    setTimeout(() => button.click());
  }

  document.addEventListener(
    "click",
    (event) => {
      const button = event.target.closest(GUARDED);
      if (!button) return;
      const lacksContact = judged?.freshness !== "fresh" && button.closest(".needs-contact");
      if (isCurrent() && !lacksContact) return;
      event.stopPropagation();
      deferred = isJudged() || window.dash_clientside.connection.refusesClick() ? null : button;
    },
    { capture: true },
  );
  // A click is for the inputs of its own moment.
  document.addEventListener("input", () => (deferred = null));

  window.dash_clientside = { ...window.dash_clientside, freshness: { note, isCurrent } };
})();
