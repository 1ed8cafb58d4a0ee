"""The picture of `nearclique profile`: the largest size for each k."""

from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from nearclique.analysis.figures.style import line_style, save_figure
from nearclique.queries.results import Profile


def plot_profile(profile: Profile, title: str, path: Path) -> None:
    figure = Figure((5, 3.2), layout="constrained")
    panel, values = figure.subplots(), range(len(profile.sizes))
    style = line_style("Ladder")
    style["markevery"] = 1 + len(values) // 50
    panel.step(values, profile.sizes, where="post", label="best set found", **style)
    if profile.sizes != profile.upper_bounds:
        bounds = profile.sizes, profile.upper_bounds
        panel.fill_between(values, *bounds, step="post", color="#DDDDDD", label="not ruled out")
        panel.legend()
    panel.set(xlabel="missing edges allowed, k", ylabel="vertices in the largest set")
    panel.set_title(title, parse_math=False)
    for axis in panel.xaxis, panel.yaxis:
        axis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10], min_n_ticks=1))
    save_figure(figure, path)
