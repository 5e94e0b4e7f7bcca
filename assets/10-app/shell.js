// Theme, navigation and the state of the workspace.
(function () {
  const root = document.documentElement;

  function remembered(theme) {
    try {
      if (theme) localStorage.setItem("flankwise-theme", theme);
      return localStorage.getItem("flankwise-theme");
    } catch {
      return null; // Storage may be switched off.
    }
  }

  // Set before the first paint, so that a dark page does not flash.
  root.dataset.bsTheme = remembered() || (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");

  function theme(clicks) {
    if (clicks) {
      root.dataset.bsTheme = root.dataset.bsTheme === "dark" ? "light" : "dark";
      remembered(root.dataset.bsTheme);
    }
    return root.dataset.bsTheme;
  }

  function links(path, entries, baseline) {
    const hash = entries ? "#" + window.dash_clientside.address.encode({ entries, baseline }) : "";
    const pages = window.dash_clientside.callback_context.outputs_list[0].map((output) => output.id.page);
    return [pages.map((page) => page + hash), pages.map((page) => (page === path ? "nav-link active" : "nav-link"))];
  }

  const folds = (path) =>
    window.dash_clientside.callback_context.outputs_list.map((output) => (output.id.of === path ? "fold" : "fold elsewhere"));

  const workspace = (path, freshness, withInputs) => `${freshness || "fresh"} ${withInputs.includes(path) ? "" : "no-inputs"}`;

  document.addEventListener("click", (event) => {
    if (event.target.closest("#skip")) document.getElementById("results").focus();
    event.target.closest(".caption")?.parentElement.querySelector(".boxes input, .boxes select")?.focus();
  });

  window.dash_clientside = { ...window.dash_clientside, shell: { theme, links, folds, workspace } };
})();
