// Downloads the data of a plot as CSV: one row a point, named by its series.
(function () {
  const likeFormula = () => new RegExp(document.querySelector(".shell").dataset.formulaStart);
  const quote = (text) => `"${text.replace(likeFormula(), "'$&").replaceAll('"', '""')}"`;
  const cell = (value) => (typeof value === "string" ? quote(value) : value ?? "");

  // A map in logarithmic colors keeps its true values as custom data.
  function cellValues(trace, value, j, i) {
    const more = [trace.customdata?.[j][i], trace.text?.[j]?.[i]];
    return trace.meta === "logarithmic" ? more : [value, ...more.filter((item) => item !== undefined)];
  }

  function rowsOf(trace) {
    if (["contour", "heatmap", "surface"].includes(trace.type)) {
      return trace.z.flatMap((row, j) => row.map((value, i) => [trace.name, trace.x[i], trace.y[j], ...cellValues(trace, value, j, i)])).filter((row) => row[3] !== null);
    }
    if (trace.theta) return trace.theta.map((angle, n) => [trace.name, angle, trace.r[n]]);
    const more = [trace.z, trace.intensity, trace.customdata].filter(Boolean);
    const rows = Array.from(trace.x, (x, n) => [trace.name, x, trace.y[n], ...more.flatMap((values) => values[n])]);
    return rows.filter((row) => row[2] !== null);
  }

  function table(plot) {
    const { scene, polar, xaxis, yaxis, meta } = plot.layout;
    const axes = scene ? [scene.xaxis, scene.yaxis, scene.zaxis] : polar ? [] : [xaxis, yaxis];
    const head = ["Series", ...axes.map((axis) => axis.title?.text ?? ""), ...(meta?.columns ?? [])];
    const rows = plot.data.filter((trace) => trace.name && trace.meta !== "not data").flatMap(rowsOf);
    return [head, ...rows].map((row) => head.map((_, n) => cell(row[n])).join(",")).join("\r\n");
  }

  const isDimmed = (element) => Boolean(element) && (getComputedStyle(element).opacity < 1 || isDimmed(element.parentElement));

  document.addEventListener("click", (event) => {
    const id = event.target.closest("[data-csv]")?.dataset.csv;
    const plot = id && document.querySelector(`#${id} .js-plotly-plot`);
    if (!plot) return;
    // The byte-order mark makes Excel read the units as UTF-8.
    const file = new Blob(["\ufeff", table(plot), "\r\n"], { type: "text/csv" });
    const mark = isDimmed(plot) ? "-stale" : plot.closest(".provisional .needs-contact") ? "-provisional" : "";
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: `${id}${mark}.csv` });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  });
})();
