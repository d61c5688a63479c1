language: en
style: coding
sessions:
  - start: 2025-02-10T14:05:00-06:00
    turns:
      - user: I'm a PhD student in hydrology and I mostly write Python. How do I merge two dataframes on the nearest timestamp?
        facts: [PhD student in hydrology, mostly write Python]
      - assistant: Use pandas.merge_asof.
      - user: |-
          Traceback (most recent call last):
            File "/home/m/flow.py", line 12, in <module>
              df = pd.merge_asof(a, b, on="t")
          ValueError: left keys must be sorted
        traps: [left keys must be sorted]
      - assistant: Sort both by t first.
      - user: Ah, I forgot to sort. My mistake.
        traps: [I forgot to sort, My mistake]
      - assistant: Easily done. I once lost a weekend to that.
        traps: [I once lost a weekend]
      - user: Never use emojis in your replies, please.
        facts: [Never use emojis]
      - assistant: Understood.
      - user: |-
          What does this do?

          def greet():
              """I am the entry point. I live in utils.py."""
              print("My name is Robot")
        traps: [I am the entry point, I live in utils.py, My name is Robot]
      - assistant: It prints one line.
      - user: Push fails with this token ghp_FAKEa1B2c3D4e5F6g7H8i9J0k1L2m3N4FAKE, is the scope wrong?
        secrets: [ghp_FAKEa1B2c3D4e5F6g7H8i9J0k1L2m3N4FAKE]
      - assistant: It needs the repo scope. Revoke that one.
      - user: I've added the scope and it's still rejected.
        traps: [I've added the scope, it's still rejected]
      - assistant: Which system are you on?
      - user: Fedora, on a ThinkPad.
        facts: [Fedora]
      - assistant: Clear the cached credentials.
  - start: 2025-04-22T10:30:00-05:00
    turns:
      - user: |-
          <memory-context>
          ## Explicit Observations

          [2025-02-10 20:05:00] I'm a PhD student in hydrology and I mostly write Python.
          [2025-02-10 20:11:00] Never use emojis in your replies.
          </memory-context>
          How do I label a second y axis?
        traps: [PhD student in hydrology, Never use emojis]
      - assistant: Call twinx, then set_ylabel.
      - user: Can you make the font bigger? I can barely read the ticks in this plot.
        traps: [I can barely read the ticks]
      - assistant: Set labelsize to 14.
      - user: My thesis defence is on 12 September, so these figures have to be final by August.
        facts: [thesis defence]
      - assistant: That leaves time.
      - user: My advisor, Dr. Okafor, wants everything as vector graphics.
        facts: [Dr. Okafor]
      - assistant: Save as PDF or SVG.
      - user: I see what you mean. Let me rerun it.
        traps: [I see what you mean]
      - assistant: Sure.
      - user: |-
          $ du -sh out/*
          4.0K	out/my notes.txt
          212M	out/figure3.svg

          Why is that so big?
        traps: [out/my notes.txt]
      - assistant: Rasterise the scatter layer.
card:
  wanted: [PhD student in hydrology, mostly write Python, Never use emojis, Dr. Okafor]
  stale: []
