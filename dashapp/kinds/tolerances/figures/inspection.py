"""How much of each tolerance a batch of measured gears uses."""

from typing import Any

from dashapp.figures.theme import Figure, Theme, axis, bars, figure, markers, message_figure, numbers, tint


def shares_figure(indicators: list[dict[str, Any]], theme: Theme) -> Figure:
    """Of an inspection's `indicator_summaries`."""
    limited = [each for each in indicators if each["greatest"] is not None]
    if not limited:
        return message_figure(theme, "None of the measured values has a limit.")
    limited.sort(key=lambda each: -each["largest_percent"])
    names = [each["symbol"] for each in limited]
    largest, median = (numbers([each[key] for each in limited], 1) for key in ("largest_percent", "median_percent"))
    colors = [tint(theme.danger if each["failed"] else theme.main, 0.6) for each in limited]
    counts = [f"{each['name']}: {each['failed']} of {each['measured']} fail" for each in limited]
    traces = [
        bars(names, largest, "Largest; red if any fails", colors, hovertext=counts),
        markers([], median, "Median", {"color": theme.text, "symbol": "diamond", "size": 8}) | {"x": names},
    ]
    limit = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": 100, "y1": 100, "line": {"color": theme.danger}}
    return figure(
        theme,
        traces,
        xaxis=axis(theme, "Indicator; 1 is the pinion, 2 the wheel"),
        yaxis=axis(theme, "Tolerance used, %"),
        shapes=[limit],
    )
