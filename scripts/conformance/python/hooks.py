import re
import zlib

import schemathesis

STORED = {"workspace_id": "demo", "session_id": "chat", "peer_id": "mira"}


@schemathesis.hook
def before_call(context, case, kwargs):
    """Random ids find nothing, so three in four become those that honcho_sdk.py stored. Deletes are spared them."""
    if case.method.upper() == "DELETE":
        return
    for name, value in (case.path_parameters or {}).items():
        if name in STORED and re.fullmatch(r"[\w-]{1,512}", str(value), re.ASCII):
            if zlib.crc32(f"{name}{value}".encode()) % 4:
                case.path_parameters[name] = STORED[name]
