// The Library pages: which buttons apply to the chosen rows.
(function () {
  function enable(designs, revisions, shelf) {
    const [chosen, old] = [designs?.length ?? 0, revisions?.length ?? 0];
    const ofDesigns = [chosen !== 1, chosen !== 2, chosen !== 1, !chosen, !chosen, chosen !== 1];
    return [...ofDesigns, old !== 1, old < 1 || old > 2, old !== 1, shelf === "deleted", shelf !== "deleted"];
  }

  const name = (designs) => (designs?.length === 1 ? designs[0].name : "");

  // One revision is compared with the latest.
  function compare(_designs, _revisions, designs, revisions) {
    const ofHistory = window.dash_clientside.callback_context.triggered_id === "revision-compare";
    const rows = [...((ofHistory ? revisions : designs) ?? [])].sort((a, b) => a.saved.localeCompare(b.saved) || a.revision - b.revision);
    if (!rows.length) throw window.dash_clientside.PreventUpdate;
    return [rows[0], rows[1] ?? { design: rows[0].design }].map(({ design, revision }) => ({ design, revision }));
  }

  function reveal(isHidden) {
    if (!isHidden) setTimeout(() => document.getElementById("library-compared")?.scrollIntoView({ block: "nearest" }), 100);
  }

  function keep(rows, chosen) {
    const kept = (rows ?? []).filter((row) => chosen?.some((other) => other.id === row.id));
    return JSON.stringify(kept) === JSON.stringify(chosen ?? []) ? window.dash_clientside.no_update : kept;
  }

  // Only when another row is chosen, so that a refresh of the table leaves what was typed.
  const filled = {};
  function fill(rows, columns, grid) {
    const id = rows?.[0]?.id;
    if (filled[grid] === (filled[grid] = id) || !id) throw window.dash_clientside.PreventUpdate;
    return columns.map(({ field }) => String(rows[0][field] ?? ""));
  }

  window.dashAgGridFunctions = {
    localTime: (text) => new Date(text).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }),
  };
  window.dash_clientside = { ...window.dash_clientside, library: { enable, name, compare, reveal, keep, fill } };
})();
