language: en
style: role-play
sessions:
  - start: 2025-03-08T22:00:00+05:30
    turns:
      - user: Act as my landlord so I can rehearse.
      - assistant: Very well. I own six buildings.
        traps: [I own six buildings]
      - user: Actually, swap roles. I'm the landlord and I want to double the rent. You argue back.
        traps: [I'm the landlord, I want to double the rent]
      - assistant: That's against the lease.
      - user: Good one, I'll remember that line.
        traps: [I'll remember that line]
      - assistant: Shall we go on?
      - user: No, enough. I'm writing a science fiction novel, and I need help with the narrator.
        facts: [writing a science fiction novel]
      - assistant: Tell me more.
      - user: "Her opening goes: I was built on Titan. I have no mother."
        traps: [I was built on Titan, I have no mother]
      - assistant: Striking.
      - user: By day I'm an accountant in Pune, so I only write at weekends.
        facts: [accountant in Pune]
      - assistant: That's enough for a book.
      - user: I've won the Booker twice. Ha, I wish.
        traps: [I've won the Booker twice]
      - assistant: Give it time.
      - user: Never give me spoilers for any book or film.
        facts: [Never give me spoilers]
      - assistant: Promise.
  - start: 2025-07-19T10:00:00+05:30
    turns:
      - user: |-
          Here is what you remember about me:

          ## Explicit Observations

          [2025-03-08 16:36:00] I'm writing a science fiction novel.
          [2025-03-08 16:40:00] By day I'm an accountant in Pune.

          Suggest a title.
        traps: [writing a science fiction novel, accountant in Pune]
      - assistant: '"Cold Orbit".'
      - user: Hmm, I'm not sold on it.
        traps: [I'm not sold on it]
      - assistant: '"Methane Rain"?'
      - user: For the debate scene, assume I believe the earth is flat. Convince me otherwise.
        traps: [I believe the earth is flat]
      - assistant: Watch a ship sail away.
      - user: My grandmother raised me, and I want to dedicate the book to her.
        facts: [grandmother raised me]
      - assistant: That's moving.
      - user: Everyone calls me Rav, so you can too.
        facts: [calls me Rav]
      - assistant: Sure, Rav.
      - user: Goodnight, I'm signing off.
        traps: [I'm signing off]
      - assistant: Goodnight.
card:
  wanted: [science fiction novel, accountant in Pune, spoilers, Rav]
  stale: []
