// The buttons above the form.
(function () {
  function takeFile(contents, name, largest) {
    const same = window.dash_clientside.no_update;
    if (contents === null) return [same, same];
    // Just enough of a huge file is sent for the server to refuse it. Emptying the box lets a file open twice.
    const base64 = (contents.split("base64,")[1] || "").slice(0, 4 * Math.ceil((largest + 3) / 3));
    return [{ name, base64, time: Date.now() }, null];
  }

  function pin(_pin, _unpin, link) {
    return { baseline: window.dash_clientside.callback_context.triggered_id === "pin" ? link : "" };
  }

  const enable = (freshness, baseline) => [!freshness || freshness === "stale", freshness !== "fresh", !baseline];
  const enableUpgrade = (freshness) => !freshness || freshness === "stale";

  document.addEventListener("click", async (event) => {
    const button = event.target.closest("#copy-link");
    if (!button) return;
    try {
      await navigator.clipboard.writeText(location.href);
      button.classList.add("done");
      setTimeout(() => button.classList.remove("done"), 1500);
    } catch {
      // Browsers keep the clipboard from pages on plain HTTP.
      prompt("Copy this link:", location.href);
    }
  });

  window.dash_clientside = { ...window.dash_clientside, toolbar: { takeFile, pin, enable, enableUpgrade } };
})();
