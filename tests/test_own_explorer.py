"""``Explorer`` itself, as a lecturer uses it for a drawing function of their own."""

import gc
import io
import re
import tracemalloc

import numpy as np
import pytest
from PIL import Image

import coint_teach as ct
from coint_teach.cli.stored_outputs import WIDGET_VIEW


def explorer_of(draw, value=1, **options):
    size = ct.explore.slider("size", 1, 9, value=value, step=1)
    return ct.explore.Explorer(draw, {"size": size}, **options)


def pixels(explorer):
    return np.asarray(Image.open(io.BytesIO(explorer.image.value)))


def without_ids(explorer):
    return re.sub(r'[0-9a-f]{10}(?=[")])', "id", explorer.picture.value)


def line(axes, seed, size):
    if size > 5:
        raise ValueError("<too big>")
    axes[0].plot([0, size])


def tick_labels(axes, seed, size):
    axes[0].bar([0, 1], [1, 2])
    axes[0].set_xticks([0, 1], [f"up to {size}", "more"])


def second_axis(axes, seed, size):
    axes[0].plot([0, 1], label="left")
    axes[0].twinx().plot([size, 0], color="red", label="right")


def legend_colours(axes, seed, size):
    axes[0].plot([0, 1], color=f"C{size}", label="always this name")


def colour_bar(axes, seed, size):
    axes[0].figure.colorbar(axes[0].imshow([[0, 1], [2, size]]))


def shared_colour_bar(axes, seed, size):
    axes[0].figure.colorbar(axes[0].scatter([0, 1], [0, 1], c=[0, size]), ax=axes)


def own_layout(axes, seed, size):
    axes[0].plot([0, size], label="line")
    axes[0].inset_axes([0.1, 0.6, 0.3, 0.3]).plot([size, 0])
    axes[0].secondary_xaxis("top")
    axes[0].legend()
    axes[0].figure.tight_layout()


def only_at_first(axes, seed, size):
    axes[0].plot([1, 10 * size])
    if size == 1:
        axes[0].set(yscale="log", xlabel="once", xlim=(5, -5), facecolor="pink", aspect=1)
        axes[0].tick_params(colors="red", rotation=45)
        axes[0].grid(True)
        axes[0].figure.suptitle("once")


DRAWINGS = [line, tick_labels, second_axis, legend_colours, colour_bar, shared_colour_bar]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("draw", [*DRAWINGS, own_layout, only_at_first])
def test_after_some_moves_it_is_the_picture_that_a_new_explorer_draws(draw):
    moved, new = explorer_of(draw), explorer_of(draw, value=4)
    first = pixels(moved)
    for size in (2, 3, 4):
        moved.controls["size"].value = size
    assert not np.array_equal(pixels(moved), first)
    assert np.array_equal(pixels(moved), pixels(new))
    assert without_ids(moved) == without_ids(new)
    assert len(moved.axes[0].figure.axes) == len(new.axes[0].figure.axes)


def test_axes_without_limits_follow_the_data_and_stay_the_same_objects():
    explorer = explorer_of(line)
    (ax,) = explorer.axes
    explorer.set(size=5)
    explorer.set(size=2)
    assert 2 <= ax.get_ylim()[1] < 2.5


@pytest.mark.parametrize("draw", [second_axis, colour_bar])
def test_the_fast_way_refuses_what_it_cannot_show(draw):
    with pytest.raises(ValueError, match="fast=True cannot show"):
        explorer_of(draw, fast=True)


def test_the_fast_way_puts_a_point_where_its_ticks_say():
    def draw(axes, seed, size):
        axes[0].plot([0, size], [-10, 20])
        axes[0].set(xlim=(0, 10), ylim=(-10, 30), xticks=[0, 4, 10], yticks=[20])

    (block,) = explorer_of(draw, value=4, fast=True).blocks
    left, top, width, height = map(float, re.search(r'viewBox="(.*?)"', block)[1].split())
    x, y = map(float, re.search(r'd="M [\d ]+L(\d+) (\d+)', block).groups())
    assert [(x - left) / width, (y - top) / height] == pytest.approx([0.4, 0.25], abs=0.002)
    assert re.search(r'<text x="40.0%"[^>]*>4<', block)
    assert re.search(r'<text x="-7" y="25.0%"[^>]*>20<', block)


@pytest.mark.parametrize("fast", [False, True])
def test_text_stays_text(fast):
    def draw(axes, seed, kind):
        axes[0].plot([0, 1], label='<i> & "key"')
        axes[0].set(title='<b>$5 to $6</b> "#ffffff"', xlabel="<x>", ylabel="<y>")
        axes[0].text(0.5, 0.5, "<note>")

    kind = ct.explore.buttons("<u>", {"<s>": 1, "b": 2}, value=1)
    html = ct.explore.Explorer(draw, {"kind": kind}, fast=fast).picture.value
    assert not re.search(r"<(i|b|x|y|note|u|s)>", html)
    assert all(f"&lt;{word}&gt;" in html for word in ["i", "b", "x", "y", "note", "u", "s"])
    assert "$5 to $6" in html and "#ffffff" in html


@pytest.mark.parametrize("fast", [False, True])
def test_the_caption_and_the_description_follow_the_controls(fast):
    def draw(axes, seed, size):
        axes[0].bar(["small", "large"], [1, size])
        axes[0].text(1, size, f"{size}%")
        axes[0].set(title=f"It is {size} times as high", ylabel="share")

    explorer = explorer_of(draw, fast=fast)
    explorer.set(size=7)
    assert "<figcaption>size: 7 · simulated data</figcaption>" in explorer.picture.value
    assert 'aria-label="It is 7 times as high. large: 7%. Plot of share.' in explorer.picture.value
    assert explorer_of(draw, simulated=False).caption == "size: 1"


def test_a_cell_that_is_run_again_does_not_keep_its_figure():
    def memory_after(runs):
        for _ in range(runs):
            ct.explore.first_slider()
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    first = ct.explore.first_slider()
    picture = first.blocks
    tracemalloc.start()
    try:
        before = memory_after(10)
        kept = (memory_after(10) - before) / 10
    finally:
        tracemalloc.stop()
    assert kept < 200_000  # bytes: one figure alone takes over 400,000
    first.set()
    assert first.blocks == picture


def test_an_error_shows_in_the_widget_and_clears():
    explorer = explorer_of(line)
    explorer.controls["size"].value = 9
    assert "ValueError: &lt;too big&gt;" in explorer.message.value
    explorer.controls["size"].value = 2
    assert explorer.message.value == ""


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"size": 9}, "too big"),
        ({"size": 10}, "from 1 to 9"),
        ({"size": 1.5}, "whole number"),
        ({"rho": 1}, "must be one of 'size'"),
    ],
)
def test_set_lets_errors_through(values, message):
    with pytest.raises(ValueError, match=message):
        explorer_of(line).set(**values)


def test_it_displays_as_a_widget_a_picture_and_a_line():
    explorer = explorer_of(line)
    data, _ = explorer._repr_mimebundle_()
    assert set(data) == {WIDGET_VIEW, "image/png", "text/plain"}
    assert data[WIDGET_VIEW] == explorer.widget._repr_mimebundle_()[WIDGET_VIEW]


@pytest.mark.parametrize(
    ("draw", "controls", "message"),
    [
        (lambda axes, seed, a: None, {"a": (0, 1)}, "controls must be a dict"),
        (lambda axes, a: None, None, r"a function of \(axes, seed, a\)"),
        (lambda axes, seed, a: ct.plot.series([1, a]), None, "left the panels empty"),
    ],
)
def test_mistakes_are_named(draw, controls, message):
    with pytest.raises(ValueError, match=message):
        ct.explore.Explorer(draw, controls or {"a": ct.explore.slider("a", 1, 9, value=1, step=1)})


def test_stops_are_steps_of_a_control_and_include_its_ends_and_its_start():
    assert explorer_of(line, value=2, stops={"size": [4]}).stops == {"size": [1, 2, 4, 9]}
    with pytest.raises(ValueError, match=r"among its steps, and \[4.5\] are not"):
        explorer_of(line, stops={"size": [4.5]})
    with pytest.raises(ValueError, match="must be one of 'size'"):
        explorer_of(line, stops={"rho": [1]})


def test_a_square_marker_has_the_size_that_was_asked_for():
    def draw(axes, seed):
        axes[0].plot([0], [0], "s", markersize=12)

    explorer = ct.explore.Explorer(draw, {}, fast=True)
    outline = re.search(r'<path d="([^"]*)"', explorer.blocks[0])[1]
    across = [int(number) for number in re.findall(r"\d+", outline)[::2]]
    inches = (max(across) - min(across)) / explorer.axes[0].figure.dpi
    assert inches == pytest.approx(12 / 72, abs=0.005)


@pytest.mark.parametrize("kind", ["fill_between", "fill", "bar", "hist", "stairs", "scatter"])
def test_the_fast_way_puts_a_shape_where_its_ticks_say(kind):
    data = {
        "fill_between": ([2, 4], 0, 6),
        "fill": ([2, 4, 4, 2], [0, 0, 6, 6]),
        "bar": ([3], [6], 2),
        "hist": ([3] * 6, [2, 4]),
        "stairs": ([6], [2, 4]),
        "scatter": ([3], [3]),
    }

    def draw(axes, seed):
        getattr(axes[0], kind)(*data[kind], color="C0")
        axes[0].set(xlim=(0, 10), ylim=(0, 10))

    (block,) = ct.explore.Explorer(draw, {}, fast=True).blocks
    box = np.array(re.search(r'viewBox="(.*?)"', block)[1].split(), float)
    points = np.array(re.findall(r"-?\d+", re.search(r' d="([^"]*)"', block)[1]), float).reshape(
        -1, 2
    )
    middle = (points.min(0) + points.max(0)) / 2
    assert (middle - box[:2]) / box[2:] == pytest.approx([0.3, 0.7], abs=0.003)
