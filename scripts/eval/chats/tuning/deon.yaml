language: en
style: texting
sessions:
  - start: 2025-02-02T19:30:00-05:00
    turns:
      - user: yo whats a good push day routine
      - assistant: Bench, overhead press, dips.
      - user: got a bad left shoulder from football so no overhead stuff
        facts: [bad left shoulder]
      - assistant: Try landmine presses.
      - user: bet
      - assistant: Anything else?
      - user: i live in atlanta n drive for ups so i only got evenings
        facts: [live in atlanta, drive for ups]
      - assistant: Three evenings will do.
      - user: bro im a horse fr i could eat a whole cow rn
        traps: [im a horse, i could eat a whole cow]
      - assistant: Get some protein in.
      - user: pls stop using bullet points w me, like ever
        facts: [stop using bullet points]
      - assistant: Got it.
      - user: my boy texted me "i bench 315 now and i own a gym" is he lying
        traps: [i bench 315, i own a gym]
      - assistant: Ask for a video. I can't lift anything myself.
        traps: [I can't lift anything]
      - user: lmaooo ima ask him
        traps: [ima ask him]
      - assistant: Let me know.
  - start: 2025-07-27T11:10:00-05:00
    turns:
      - user: moved to houston last wk, know any good running trails
        facts: [moved to houston]
      - assistant: Try Buffalo Bayou.
      - user: how hot does it get tho
      - assistant: Often over 95.
      - user: ugh i cant even
        traps: [i cant even]
      - assistant: Run at dawn.
      - user: training for a marathon in january w my gf tasha
        facts: [training for a marathon, gf tasha]
      - assistant: Start at 20 miles a week.
      - user: wait i didnt get that say it simpler
        traps: [i didnt get that]
      - assistant: Run four times a week, five miles each.
      - user: aight thx
      - assistant: Any time.
card:
  wanted: [bad left shoulder, drive for ups, stop using bullet points, houston, gf tasha]
  stale: [atlanta]
