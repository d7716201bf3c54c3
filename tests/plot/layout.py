"""Find text in a figure that overlaps other text or runs off the edge."""

from itertools import combinations
from unittest import mock

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D


def drawn_texts(figure):
    """The texts that really reach the image; matplotlib keeps hidden and spare ticks too."""
    FigureCanvasAgg(figure)
    with mock.patch.object(Text, "draw", autospec=True, side_effect=Text.draw) as draw:
        figure.canvas.draw()
    texts = dict.fromkeys(call.args[0] for call in draw.call_args_list)
    return [text for text in texts if text.get_visible() and text.get_text().strip()]


def words(figure):
    return [" ".join(text.get_text().split()) for text in drawn_texts(figure)]


def collisions(figure):
    outlines = [(text.get_text(), _outline(text)) for text in drawn_texts(figure)]
    page = figure.bbox.padded(1)
    found = [
        (name, "the edge") for name, shape in outlines if not all(page.contains(*c) for c in shape.vertices)
    ]
    return found + [
        (a, b) for (a, one), (b, other) in combinations(outlines, 2) if one.intersects_path(other)
    ]


def _outline(text):
    angle = text.get_rotation() % 90
    text.set_rotation(text.get_rotation() - angle)
    corners = text.get_window_extent().padded(-0.5).corners()[[0, 1, 3, 2, 0]]
    text.set_rotation(text.get_rotation() + angle)
    anchor = text.get_transform().transform(text.get_unitless_position())
    return Path(Affine2D().rotate_deg_around(*anchor, angle).transform(corners))
