"""Bytes to text, for files saved by any editor."""

import codecs


class NotText(Exception):
    """The bytes are not a text file. The message says what they seem to be."""


def decode(data: bytes) -> str:
    """The text of a file, with `\\n` for every line end."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = data.decode("utf-16", errors="replace")
    elif b"\0" in data:
        raise NotText("it is not a text file")
    else:
        try:
            text = data.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = data.decode("cp1252", errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")
