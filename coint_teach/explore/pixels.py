"""The last two steps of a slider move. Done the usual way, they take over half of its time."""

import struct
import zlib
from functools import cache

import numpy as np
from matplotlib.colors import to_hex
from matplotlib.font_manager import findfont
from matplotlib.text import Text
from PIL import Image, ImageDraw, ImageFont

from coint_teach.plot.style import DPI

_font = cache(ImageFont.truetype)


def is_plain(title: Text) -> bool:
    """Whether ``write_title`` can draw it. Mathematics needs matplotlib."""
    return "$" not in title.get_text()


def write_title(image: Image.Image, title: Text) -> None:
    """Draw a panel's title where matplotlib would, in a tenth of the time."""
    style = title.get_fontproperties()
    font = _font(str(findfont(style)), style.get_size_in_points() * DPI / 72)
    x, y = title.get_transform().transform(title.get_position())
    ImageDraw.Draw(image).multiline_text(
        (round(x), round(image.height - y + 3)),
        title.get_text(),
        fill=to_hex(title.get_color()),
        font=font,
        anchor="md",
        align="center",
    )


def to_png(image: Image.Image) -> bytes:
    """Encode an RGBA image with no row filters, which Pillow always spends time choosing."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        body = kind + data
        return struct.pack(">I", len(data)) + body + struct.pack(">I", zlib.crc32(body))

    rows = np.zeros((image.height, 1 + 4 * image.width), np.uint8)  # each starts with filter 0
    rows[:, 1:] = np.asarray(image).reshape(image.height, -1)
    header = struct.pack(">IIBBBBB", image.width, image.height, 8, 6, 0, 0, 0)  # 8-bit RGBA
    chunks = [(b"IHDR", header), (b"IDAT", zlib.compress(rows.data, 1)), (b"IEND", b"")]
    return b"\x89PNG\r\n\x1a\n" + b"".join(chunk(*pair) for pair in chunks)
