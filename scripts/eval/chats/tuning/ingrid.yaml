language: en
style: pasted-text
sessions:
  - start: 2025-01-30T09:05:00+01:00
    turns:
      - user: |-
          Summarise this email.

          Hi Ingrid,

          I've accepted a job in Singapore. My wife is expecting twins, so I am selling the boat.

          Cheers,
          Paul
        traps: [I've accepted a job in Singapore, My wife is expecting twins, I am selling the boat]
      - assistant: Paul is moving and selling his boat.
      - user: Draft a reply saying congratulations.
      - assistant: Here is a draft.
      - user: Too stiff. I want it warmer.
        traps: [I want it warmer]
      - assistant: Here's a warmer one. I adore sailing.
        traps: [I adore sailing]
      - user: Paul is my cousin, we grew up together.
        facts: [Paul is my cousin]
      - assistant: I'll make it familiar.
      - user: I'm a freelance copy editor, and I can't stand exclamation marks.
        facts: [freelance copy editor, can't stand exclamation marks]
      - assistant: I'll remove them.
      - user: "Fix the grammar: Me and my husband owns a farm in Devon and we has forty sheep."
        traps: [Me and my husband owns a farm, we has forty sheep]
      - assistant: My husband and I own a farm.
      - user: Sign all my emails "Best, Ingrid" from here on.
        facts: ["Best, Ingrid"]
      - assistant: Will do.
      - user: Good, I've sent it.
        traps: [I've sent it]
      - assistant: Great.
  - start: 2025-04-03T14:30:00+02:00
    turns:
      - user: |-
          Can do Thursday.

          On Wed, 2 Apr 2025, Lars Holm wrote:
          > I'm a dentist in Bergen and I have written a memoir.
          > Could we meet?

          Is my reply too short?
        traps: [I'm a dentist in Bergen, I have written a memoir]
      - assistant: Add a greeting.
      - user: |-
          Here's his first paragraph, tell me if it drags.

          I was seven when my father left. I have hated the sea ever since.

          My mother kept goats.
        traps: [I was seven when my father left, I have hated the sea ever since, My mother kept goats]
      - assistant: It doesn't drag.
      - user: I thought the same.
        traps: [I thought the same]
      - assistant: It's a strong start.
      - user: I'm based in Trondheim, so suggest a video call instead.
        facts: [based in Trondheim]
      - assistant: Added.
      - user: Word count?
      - assistant: Sixty-two.
      - user: I keep bees on the side and need a label for the honey. Ideas?
        facts: [keep bees]
      - assistant: '"Fjord Gold".'
card:
  wanted: [Paul is my cousin, freelance copy editor, exclamation marks, Trondheim, keep bees]
  stale: []
