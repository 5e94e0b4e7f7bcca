// Asks for background jobs, and shows their state.
// Dash holds back every callback that reads the outcome of a running job, so the state is kept here instead.
(function () {
  const jobs = {};
  const context = () => window.dash_clientside.callback_context;

  function update(name, changes) {
    const job = Object.assign((jobs[name] ??= {}), changes);
    if (!document.getElementById(`${name}-job`)) return;
    const set = (part, props) => window.dash_clientside.set_props(`${name}-${part}`, props);
    const state = job.outdated && job.state === "done" ? "outdated" : job.state;
    const words = {
      idle: "",
      running: job.doing,
      done: job.cached ? "From the cache." : "",
      outdated: "The design has changed since this was computed.",
    };
    set("job", { className: `job ${state} ${job.drawn ? "" : "empty"}`, "data-state": state });
    set("words", { children: words[state] ?? job.text });
    set("bar", { style: job.share == null ? { width: "30%", animationName: "sweep" } : { width: `${100 * job.share}%` } });
  }

  function withOptions(link, options) {
    if (!link || options.includes(null) || options.includes(undefined)) return null;
    return options.length ? `${link}&${new URLSearchParams({ options: options.join(" ") })}` : link;
  }

  function start(name, link) {
    update(name, { state: "running", doing: "Starting", share: null, outdated: false, link, isLost: false });
    return { link, time: Date.now() };
  }

  function request(_clicks, links, ...options) {
    const [spec, last] = options.splice(-2);
    const link = withOptions(links?.[spec.job], options);
    const pressed = context().triggered.some((cause) => cause.prop_id.endsWith("-run.n_clicks") && cause.value);
    if (!last) jobs[spec.name] = { state: "idle", isFile: spec.file };
    if (link && (pressed || (!spec.manual && link !== last?.link))) return start(spec.name, link);
    update(spec.name, { outdated: link !== last?.link });
    return window.dash_clientside.no_update;
  }

  function progress(report, spec) {
    if (!report || jobs[spec.name]?.state !== "running") return window.dash_clientside.no_update;
    update(spec.name, { doing: report.doing, share: report.share });
    return { progress: report };
  }

  function finish(outcome, spec) {
    if (!outcome || jobs[spec.name]?.state === "cancelled") return;
    update(spec.name, { state: outcome.state, text: outcome.text, cached: outcome.cached, drawn: outcome.state === "done" });
    window.dash_clientside.set_props(`${spec.name}-latest`, { data: { outcome } });
    window.dash_clientside.set_props(`${spec.name}-ended`, { data: outcome });
    if (!spec.file || outcome.state !== "done") return;
    if (jobs[spec.name].outdated || !window.dash_clientside.freshness.isCurrent()) {
      update(spec.name, { state: "failed", text: "The inputs changed while the file was made. Ask for it again." });
    } else {
      Object.assign(document.createElement("a"), { href: `/files/kept/${outcome.key}`, download: "" }).click();
    }
  }

  function cancel(clicks, spec) {
    if (clicks && jobs[spec.name]?.state === "running") update(spec.name, { state: "cancelled", text: "Cancelled.", drawn: false });
  }

  const lost = (name, text) => update(name, { state: "failed", text, drawn: false, isLost: true });

  // When a job ends, its last result stays on the page until the server has drawn the new one.
  function dimUntilDrawn(name, answer) {
    const element = name && document.getElementById(`${name}-job`);
    if (!element) return;
    const count = (step) => element.toggleAttribute("data-drawing", (element.drawings = (element.drawings ?? 0) + step) > 0);
    count(1);
    answer.finally(() => count(-1));
  }

  // After an outage. A file is not sent unasked.
  function resume(name) {
    const job = jobs[name];
    if (!job?.isLost || job.isFile || job.outdated || !document.getElementById(`${name}-job`)) return;
    window.dash_clientside.set_props(`${name}-request`, { data: start(name, job.link) });
  }

  window.dash_clientside = { ...window.dash_clientside, jobs: { request, progress, finish, cancel, lost, resume, dimUntilDrawn } };
})();
