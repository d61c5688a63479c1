import re
import zlib

import schemathesis

STORED = {"workspace_id": "demo", "session_id": "chat", "peer_id": "mira", "type": "fuzzed"}
# Made by generated_client.py, and needed by nothing after it.
EXPENDABLE = "generated"


@schemathesis.hook
def before_call(context, case, kwargs):
    """Random ids find nothing, so three in four become those that honcho_sdk.py stored, which no delete may reach."""
    ids = case.path_parameters or {}
    for name, value in ids.items():
        valid = re.fullmatch(r"[\w-]{1,512}", str(value), re.ASCII)
        if name in STORED and valid and zlib.crc32(f"{name}{value}".encode()) % 4:
            ids[name] = STORED[name]
    if case.method.upper() == "DELETE" and ids.get("workspace_id") == STORED["workspace_id"]:
        ids["workspace_id"] = EXPENDABLE
    if case.path.endswith(("/tasks", "/tasks/claim")) and isinstance(case.body, dict):
        steer_task(case.body)
    if case.path.endswith("/messages") and isinstance(case.query, dict) and "wait" in case.query:
        cut_wait(case.query)


def cut_wait(query):
    """Shortens a valid or missing wait_timeout, and leaves an invalid one to be refused."""
    given = query.get("wait_timeout")
    if given in (None, "", []) or (re.fullmatch(r"\d+(\.\d+)?", str(given), re.ASCII) and float(given) <= 55):
        query["wait_timeout"] = 0.05


def steer_task(body):
    """Names the type that fuzzed declarations make, and cuts a valid long poll short."""
    if re.fullmatch(r"[\w-]{1,512}", str(body.get("type", "")), re.ASCII) and isinstance(body["type"], str):
        body["type"] = STORED["type"]
    wait = body.get("wait_seconds")
    if isinstance(wait, (int, float)) and not isinstance(wait, bool) and 0.05 < wait <= 55:
        body["wait_seconds"] = 0.05
