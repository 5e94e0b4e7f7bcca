// Dash goes quiet when a request fails. This says so, and ends the bar of a job that would run for ever.
(function () {
  const plainFetch = window.fetch;
  const NO_ANSWER = "The server does not answer. Your design is in the address, so a reload loses nothing.";
  const FAULT = "The server met a fault of ours, which it has logged. What you see may be out of date.";
  let shownAt = 0;

  function show(text) {
    const notice = document.getElementById("trouble");
    if (notice) notice.textContent = text;
    shownAt = text ? Date.now() : 0;
  }

  function fail(body, text) {
    const job = /^\{"output":"([\w-]+)-outcome\.data"/.exec(body)?.[1];
    if (job) window.dash_clientside.jobs.lost(job, text);
    show(text);
  }

  window.fetch = async function (address, options) {
    if (!String(address).includes("_dash-update-component")) return plainFetch(address, options);
    try {
      const response = await plainFetch(address, options);
      const isOurs = response.headers.get("Content-Type")?.startsWith("text/plain") && response.status !== 500;
      if (!response.ok) fail(options.body, isOurs ? await response.clone().text() : response.status === 500 ? FAULT : NO_ANSWER);
      else if (shownAt && Date.now() - shownAt > 3000) show("");
      return response;
    } catch (error) {
      fail(options.body, NO_ANSWER);
      throw error;
    }
  };
})();
