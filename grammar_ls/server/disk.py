"""The text of a document that the editor has not opened."""

import os
from contextlib import suppress
from urllib.parse import quote

from lsprotocol import types
from pygls.uris import to_fs_path

from grammar_ls.server.protocol import RequestError
from grammar_ls.support.limits import MAX_FILE_BYTES
from grammar_ls.syntax.encoding import decode


def text_on_disk(uri: str) -> str:
    try:
        path = to_fs_path(uri)
        if path and os.path.isfile(path):  # A device or a pipe could hold up the loop for ever.
            with open(path, "rb") as file:
                return decode(file.read(MAX_FILE_BYTES + 1))[0]
        reason = "is no file on disk"
    except (OSError, ValueError) as error:
        reason = f"cannot be read: {error}"
    raise RequestError(
        types.ErrorCodes.InvalidParams, f"the document {uri} is not open, and {reason}"
    )


def text_beside(uri: str, name: str) -> str | None:
    """Of another file in the same folder, if there is one."""
    with suppress(RequestError):
        return text_on_disk(f"{uri.rpartition('/')[0]}/{quote(name)}")
    return None
