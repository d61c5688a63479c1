language: en
style: role-play
sessions:
  - start: 2025-02-20T18:00:00-08:00
    turns:
      - user: I've got an interview at a veterinary clinic next Tuesday. Can we practise?
        facts: [interview at a veterinary clinic]
      - assistant: Of course. I am the practice manager.
        traps: [I am the practice manager]
      - user: "First show me a bad answer, something like: I hate animals and I am always late."
        traps: [I hate animals, I am always late]
      - assistant: That would be bad indeed.
      - user: Okay, for real now. I've been a vet tech for six years.
        facts: [vet tech for six years]
      - assistant: What's your strength?
      - user: Hang on, I need a second.
        traps: [I need a second]
      - assistant: Take your time.
      - user: Oh sure, I'm a world-famous brain surgeon. That was sarcasm.
        traps: [I'm a world-famous brain surgeon]
      - assistant: Noted!
      - user: Always be blunt with me, I don't want sugar-coating.
        facts: [be blunt with me]
      - assistant: "Then: slow down."
      - user: Hypothetically, if I had a criminal record, would they ask?
        traps: [I had a criminal record]
      - assistant: They might.
      - user: I rent an apartment in Tacoma. Is a 40-minute commute worth mentioning?
        facts: [rent an apartment in Tacoma]
      - assistant: No.
  - start: 2025-06-12T12:30:00-07:00
    turns:
      - user: We bought a house in Olympia and moved in last weekend!
        facts: [bought a house in Olympia]
      - assistant: Congratulations!
      - user: Write a poem from the house's point of view, starting "I am old and my stairs creak".
        traps: [I am old and my stairs creak]
      - assistant: I am old, and glad of you.
      - user: Aww. I'm going to print that.
        traps: [I'm going to print that]
      - assistant: Lovely.
      - user: My fiancé Marcus collects vinyl. Work that in.
        facts: [fiancé Marcus, collects vinyl]
      - assistant: Added a verse.
      - user: Last night I dreamt I was a pilot and I lived on the moon. What does that mean?
        traps: [I was a pilot, I lived on the moon]
      - assistant: Perhaps just change.
      - user: Tell me a joke instead.
      - assistant: Why did the cat sit on the computer?
card:
  wanted: [vet tech, be blunt with me, Olympia, fiancé Marcus]
  stale: [Tacoma]
