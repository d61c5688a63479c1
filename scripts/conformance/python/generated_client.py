"""Ingests, reads status, walks work-unit pages and moves files with the client that openapi-python-client made."""

import importlib
import io
import json
import pkgutil
import sys
import time

import weir_client
from weir_client.api.messages import create_messages
from weir_client.api.operations import create_export, create_import, download_export, get_operation, list_import_rejections
from weir_client.api.queue import get_queue_status, list_work_units
from weir_client.models import Error, MessageBatchCreate, MessageCreate, ValidationError
from weir_client.types import UNSET, File

for module in pkgutil.walk_packages(weir_client.__path__, "weir_client."):
    importlib.import_module(module.name)

client = weir_client.Client(base_url=sys.argv[1], raise_on_unexpected_status=True)
peers = [f"peer-{n}" for n in range(7)]

batch = MessageBatchCreate(messages=[MessageCreate(peer_id=peer, content="I keep bees.") for peer in peers])
stored = create_messages.sync("generated", "chat", client=client, body=batch)
assert [message.peer_id for message in stored] == peers, stored

status = get_queue_status.sync("generated", client=client)
assert (status.total_work_units, status.pending_stalled_work_units) == (7, 7), status
assert status.sessions["chat"].pending_work_units == 7, status

pages, cursor = [], UNSET
while cursor is not None and len(pages) < 10:
    page = list_work_units.sync("generated", client=client, size=3, cursor=cursor)
    pages.append(page.items)
    cursor = page.next_page
assert [len(items) for items in pages] == [3, 3, 1], pages
assert sorted(unit.observed for items in pages for unit in items) == peers, pages
for unit in pages[0]:
    assert unit.waiting_reason == "below_threshold", unit
    assert unit.pending_tokens + unit.tokens_until_threshold == page.representation_batch_max_tokens, unit

assert isinstance(list_work_units.sync("generated", client=client, cursor="damaged"), Error)
refused = list_work_units.sync("generated", client=client, size=101)
assert isinstance(refused, ValidationError) and refused.detail[0].loc == ["query", "size"], refused


def completed(accepted):
    deadline = time.monotonic() + 30
    while (operation := get_operation.sync("generated", accepted.operation_id, client=client)).status != "completed":
        assert time.monotonic() < deadline, operation
        time.sleep(0.05)
    return accepted.operation_id


def rows(file):
    return [json.loads(line) for line in file.payload]


upload = File(io.BytesIO(b'{"session_id":"old","peer_id":"mira","content":"I keep goats."}\n{"session_id":"old"}\n'))
import_id = completed(create_import.sync("generated", client=client, body=upload))
rejected = rows(list_import_rejections.sync("generated", import_id, client=client))
assert [row["line"] for row in rejected] == [2], rejected

export_id = completed(create_export.sync("generated", client=client))
exported = rows(download_export.sync("generated", export_id, client=client))
assert {"I keep bees.", "I keep goats."} <= {row.get("content") for row in exported}, exported
