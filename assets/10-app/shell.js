// Theme, navigation and the state of the workspace.
(function () {
  const root = document.documentElement;
  let shownPath = null;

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

  function links(path, entries, baseline, origin, spec) {
    const { address, callback_context: context } = window.dash_clientside;
    const [pages, , switches, , parts] = context.outputs_list;
    const kind = spec.pages[path] ?? address.kindOf(entries, spec) ?? spec.first;
    const hash = entries ? "#" + address.encode({ entries, baseline, origin }) : "";
    const start = (other) => address.remembered(other) ?? address.encode({ entries: spec.kinds[other].example });
    if (shownPath !== (shownPath = path)) document.getElementById("results")?.scrollTo(0, 0);
    return [
      pages.map(({ id }) => id.page + hash),
      pages.map(({ id }) => (id.page === path || path.startsWith(`${id.page}/`) ? "nav-link active" : "nav-link")),
      switches.map(({ id }) => `${spec.kinds[id.switch].home}#${start(id.switch)}`),
      switches.map(({ id }) => (id.switch === spec.pages[path] ? "nav-link active" : "nav-link")),
      parts.map(({ id }) => id.only !== kind),
    ];
  }

  const workspace = (path, freshness, spec) =>
    `${freshness || "fresh"} ${spec.pages[path] ? "" : "no-inputs"} ${spec.plain.includes(path) ? "plain" : ""}`;

  document.addEventListener("click", (event) => {
    if (event.target.closest("#skip")) document.getElementById("results").focus();
    document.getElementById(event.target.closest("[data-jump]")?.dataset.jump)?.scrollIntoView();
    event.target.closest(".caption")?.parentElement.querySelector(".boxes input, .boxes select")?.focus();
  });

  // Dash gives an upload's input no name for screen readers.
  document.addEventListener("focusin", ({ target }) => {
    if (target.type === "file") target.ariaLabel = target.parentElement.textContent.trim();
  });

  window.dash_clientside = { ...window.dash_clientside, shell: { theme, links, workspace } };
})();
