// Lets plots shrink to the paper.
(function () {
  const drawings = () => document.querySelectorAll(".plot .main-svg");

  window.addEventListener("beforeprint", () => {
    for (const svg of drawings()) {
      const [width, height] = ["width", "height"].map((name) => svg.getAttribute(name));
      svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
      svg.closest(".plot").style.setProperty("--aspect", `${width} / ${height}`);
    }
  });
  window.addEventListener("afterprint", () => drawings().forEach((svg) => svg.removeAttribute("viewBox")));
  document.addEventListener("click", (event) => event.target.closest("[data-print]") && window.print());
})();
