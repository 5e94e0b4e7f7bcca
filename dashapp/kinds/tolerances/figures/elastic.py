"""What edges and the middle of the flanks carry, against the error sum."""

import textwrap

from dashapp.figures.theme import Figure, Theme, axis, figure, line, message_figure
from dashapp.kinds.tolerances.figures.yields import SUM_TITLE, zone_marks
from engine.novikov import TolerancesResult


def torque_shares_figure(result: TolerancesResult, theme: Theme, baseline: TolerancesResult | None) -> Figure:
    if result.elastic.note:
        return message_figure(theme, "<br>".join(textwrap.wrap(result.elastic.note, 55)))
    sums, edges, middle, _ = result.elastic.curve
    traces = [
        line(sums, 100 * middle, "Middle (shape assumed)", theme.main),
        line(sums, 100 * edges, "Edges", theme.danger),
    ]
    if baseline and not baseline.elastic.note:
        before, *shares, _ = baseline.elastic.curve
        traces += [
            line(before, 100 * share, "Baseline", theme.baseline, width=1.2, dash="dash", showlegend=not index)
            for index, share in enumerate(shares)
        ]
    floor = -6 * max(edges.max(), middle.max())
    traces.append(line(result.field.ends, [floor] * 2, f"Field of grade {result.grade}", theme.second, width=5))
    axes = {"xaxis": axis(theme, SUM_TITLE), "yaxis": axis(theme, "Share of the torque, %")}
    return figure(theme, traces, **axes, **zone_marks(result, theme))
