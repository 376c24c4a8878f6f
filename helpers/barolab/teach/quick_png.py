"""A PNG made quickly, for a picture that follows a slider.

Pillow tries several filters on every row before it compresses, which is most of its time. A chart on white
packs nearly as well with none.
"""

import struct
import zlib

import numpy as np
from PIL import Image


def quick_png(picture: Image.Image) -> bytes:
    """The PNG file of a picture's red, green and blue."""
    rows = np.frombuffer(picture.tobytes("raw", "RGB"), np.uint8).reshape(picture.height, -1)
    rows = np.pad(rows, [(0, 0), (1, 0)])  # each row begins with 0, for "no filter"
    header = struct.pack(">2I5B", *picture.size, 8, 2, 0, 0, 0)  # 8 bits to each of R, G and B
    chunks = [(b"IHDR", header), (b"IDAT", zlib.compress(rows.data, 1)), (b"IEND", b"")]
    return b"\x89PNG\r\n\x1a\n" + b"".join(_chunk(kind, data) for kind, data in chunks)


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
