from dashapp.figures.theme import axis, figure, line
from dashapp.report.chapters import PAPER, Report, whole_chapter
from dashapp.workspace import Fold, Headline, Workspace
from engine.pulley import kind


def pull_figure(result, theme):
    trace = line([0, result.design.drive.torque], [0, result.pull], "Pull", theme.main)
    return figure(theme, [trace], xaxis=axis(theme, "Torque, N·m"), yaxis=axis(theme, "Pull, N"))


PULLEY = Workspace(
    kind=kind.PULLEY,
    title="Pulley",
    start="pulley-80",
    about_examples="Made up.",
    folds=(Fold("drive", "Drive"),),
    headlines=(Headline("pull", "Pull", "N", 0, lambda result: result.pull, -1),),
    caveat="No slip.",
    report=Report(
        "dashapp.kinds.pulley", lambda result, _: [whole_chapter(result, {"Pull": pull_figure(result, PAPER)})]
    ),
    figures={kind.PulleyResult: lambda result, theme: {"pull": pull_figure(result, theme)}},
)
