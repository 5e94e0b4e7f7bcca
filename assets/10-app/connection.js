// Dash goes quiet when a request fails, and leaves the old results standing. This marks them as stale, says why, and
// asks again when the server is back. A command, such as Save, is never repeated: it might be carried out twice.
(function () {
  const plainFetch = window.fetch;
  const NO_ANSWER = "The server does not answer. Keep this page open: it resumes by itself.";
  const FAULT = "The server met a fault of ours, which it has logged.";
  const STALE = "The dimmed results are stale.";
  const UNCONFIRMED = "Your last click was not confirmed: repeat it.";
  const COMMAND = /\.(n_clicks|n_submit|cellDoubleClicked)$|^(save-request|opened-file|library-zip)\.data$/;
  const PASSING = new Set([0, 401, 429, 502, 503, 504]); // Statuses that waiting can cure. 0 is no answer at all.
  const [RETRY_MS, SLOW_MS] = [1000, 1500];
  const unanswered = new Map(); // By a callback's outputs: its latest request, {isSlow, failure}.
  let [outage, recovery, commandFailure] = ["", null, ""];

  // To Dash, this ends a callback without changing anything.
  const noUpdate = () => new Response(null, { status: 204 });
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  function show() {
    const requests = [...unanswered.values()];
    const failure = requests.find((request) => request.failure)?.failure;
    document.documentElement.classList.toggle("unanswered", Boolean(failure) || requests.some((request) => request.isSlow));
    const words = [outage || failure || commandFailure, failure && STALE, commandFailure && UNCONFIRMED];
    const notice = document.getElementById("trouble");
    if (notice) notice.textContent = [...new Set(words.filter(Boolean))].join(" ");
  }

  // {response}, or else {status, text}.
  async function attempt(address, options) {
    try {
      const response = await plainFetch(address, options);
      const { status, headers } = response;
      // The body is read here, since the connection can also break in the middle of it.
      const body = status === 204 ? null : await response.text();
      if (response.ok) return { response: new Response(body, { status, headers }) };
      const isOurs = headers.get("Content-Type")?.startsWith("text/plain");
      return { status, text: status === 500 ? FAULT : isOurs ? body : NO_ANSWER };
    } catch {
      return { status: 0, text: NO_ANSWER };
    }
  }

  // One probe serves all the requests that wait.
  function serverIsBack(text) {
    outage = text;
    return (recovery ??= (async () => {
      do await pause(RETRY_MS);
      while (PASSING.has((await attempt("/assets/favicon.ico", { method: "HEAD", cache: "no-store" })).status));
      if (commandFailure === outage || commandFailure === NO_ANSWER) commandFailure = "The server answers again.";
      [outage, recovery] = ["", null];
      show();
    })());
  }

  function failCommand({ status, text }) {
    commandFailure = text;
    if (PASSING.has(status)) serverIsBack(text);
    show();
  }

  async function command(address, options) {
    const answer = await attempt(address, options);
    if (answer.response) commandFailure = "";
    else failCommand(answer);
    show();
    return answer.response ?? noUpdate();
  }

  // A job does not outlive its server, so it is started again and not polled again.
  async function job(name, address, options) {
    const { response, status, text } = await attempt(address, options);
    if (response) return response;
    window.dash_clientside.jobs.lost(name, text);
    if (PASSING.has(status)) serverIsBack(text).then(() => window.dash_clientside.jobs.resume(name));
    show();
    return noUpdate();
  }

  async function query(output, address, options) {
    const request = { failure: unanswered.get(output)?.failure };
    const isLatest = () => unanswered.get(output) === request;
    unanswered.set(output, request);
    setTimeout(() => isLatest() && show((request.isSlow = true)), SLOW_MS);
    while (isLatest()) {
      const { response, status, text } = await attempt(address, options);
      if (response) {
        if (isLatest()) unanswered.delete(output);
        if (output.includes("_pages_content.")) forgetPage();
        show();
        return response;
      }
      request.failure = text;
      request.isFinal = !PASSING.has(status);
      const waiting = request.isFinal || serverIsBack(text);
      show();
      if (request.isFinal) break;
      await waiting;
    }
    return noUpdate();
  }

  // What failed on a page goes with that page. The verdict stands above all pages.
  function forgetPage() {
    for (const [output, request] of unanswered) if (request.isFinal && !output.includes("..verdict.")) unanswered.delete(output);
  }

  window.fetch = function (address, options) {
    if (!String(address).includes("_dash-update-component")) return plainFetch(address, options);
    const { output, inputs, changedPropIds } = JSON.parse(options.body);
    const name = /^([\w-]+)-outcome\.data$/.exec(output)?.[1];
    if (name) return job(name, address, options);
    const isCommand = changedPropIds.some((id) => COMMAND.test(id)) && inputs.flat().some((input) => input.value);
    if (isCommand) return command(address, options);
    const answer = query(output, address, options);
    for (const id of changedPropIds) window.dash_clientside.jobs.dimUntilDrawn(/^([\w-]+)-outcome\.data$/.exec(id)?.[1], answer);
    return answer;
  };

  // Whether the server is known to be away. If so, the user is told that the click did nothing.
  function refusesClick() {
    if (outage) failCommand({ status: 0, text: outage });
    return Boolean(outage);
  }

  document.addEventListener("input", () => {
    if (!outage && commandFailure) show((commandFailure = ""));
  });

  window.dash_clientside = { ...window.dash_clientside, connection: { refusesClick } };
})();
