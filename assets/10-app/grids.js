// Draws a symbol such as F_r with its subscript, as text nodes.
window.dashAgGridComponentFunctions = {
  Symbol({ value }) {
    const [letter, subscript] = (value ?? "").split("_");
    return React.createElement("span", { className: "symbol" }, letter, React.createElement("sub", null, subscript));
  },
};
