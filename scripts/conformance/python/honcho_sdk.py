"""Ingests, reads and chats with Honcho's published SDK. What it stores is also what Schemathesis works on."""

import asyncio
import sys
import time

import httpx
from honcho import Honcho
from pydantic import BaseModel

url = sys.argv[1]
honcho = Honcho(base_url=url, workspace_id="demo", max_retries=0)
mira, guide = honcho.peer("mira"), honcho.peer("guide")
session = honcho.session("chat")

texts = ["I live in Ghent.", "How do you like it?", "I love the canals. 運河が好きです。"]
stored = session.add_messages([peer.message(text) for peer, text in zip([mira, guide, mira], texts)])
assert [message.content for message in stored] == texts, stored
assert [message.id for message in session.messages()] == [message.id for message in stored]

# A reply that says what was cut to fit.
(cut,) = session.context(tokens=4).messages
assert cut.content and cut.token_count <= 4 and texts[-1].endswith(cut.content), cut

status = honcho.queue_status()
assert (status.total_work_units, status.pending_work_units) == (3, 3), status
assert status.sessions["chat"].pending_work_units == 3, status
assert session.queue_status(sender=mira).pending_work_units == 2

# The SDK has no method for a flush.
httpx.post(f"{url}/v3/workspaces/demo/queue/flush").raise_for_status()
deadline = time.monotonic() + 30
while (status := session.queue_status()).completed_work_units < 3:
    assert time.monotonic() < deadline, status
    time.sleep(0.05)
assert "I live in Ghent." in [conclusion.content for conclusion in mira.conclusions.list()]


class Home(BaseModel):
    city: str
    pets: int = 0


QUESTION = "Where does mira live?"
for asked in [mira, honcho]:
    assert asked.chat(QUESTION) == "In Ghent"
    assert list(asked.chat_stream(QUESTION)) == ["In ", "Ghent"]
    assert asked.chat(QUESTION, response_format=Home) == Home(city="Ghent")
    evidence = asked.chat(QUESTION, include_evidence=True).evidence
    assert "I live in Ghent." in [conclusion.content for conclusion in evidence.conclusions], evidence
assert guide.chat(QUESTION, target=mira, session=session, reasoning_level="high") == "In Ghent"


async def chat_async():
    assert await mira.aio.chat(QUESTION) == "In Ghent"
    assert [piece async for piece in await mira.aio.chat_stream(QUESTION)] == ["In ", "Ghent"]


asyncio.run(chat_async())
