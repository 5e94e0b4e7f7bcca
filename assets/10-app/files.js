// Downloads the file that a job has just made.
(function () {
  function fetchFile(outcome, spec) {
    if (outcome?.state !== "done") return;
    const query = new URLSearchParams({ link: outcome.link });
    Object.assign(document.createElement("a"), { href: `/files/${spec.name}?${query}`, download: "" }).click();
  }

  window.dash_clientside = { ...window.dash_clientside, files: { fetch: fetchFile } };
})();
