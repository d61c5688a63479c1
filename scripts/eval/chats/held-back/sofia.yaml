language: en
style: travel-and-study
sessions:
  - start: 2025-02-06T16:20:00+01:00
    turns:
      - user: Can you explain eigenvalues? I'm a second-year physics student at Bologna.
        facts: [second-year physics student]
      - assistant: They say how much a vector is stretched.
      - user: I'm lost.
        traps: [I'm lost]
      - assistant: Think of a rubber sheet.
      - user: Oh, I get it now! I learn best from worked examples, so lead with those in future.
        facts: [learn best from worked examples]
        traps: [I get it now]
      - assistant: I will.
      - user: "Solve this: I have 12 apples and I give a third to my brother. How many are left?"
        traps: [I have 12 apples, I give a third to my brother]
      - assistant: Eight.
      - user: I got 9, where did I go wrong?
        traps: [I got 9]
      - assistant: A third of 12 is 4. I was bad at fractions too.
        traps: [I was bad at fractions]
      - user: I have dyslexia, which makes long paragraphs hard.
        facts: [dyslexia]
      - assistant: I'll keep them short.
      - user: Make ten flashcards on this chapter.
      - assistant: Here they are.
      - user: I live with my parents in Modena and commute. Any tips for studying on trains?
        facts: [live with my parents]
      - assistant: Use the cards.
  - start: 2025-09-15T12:00:00+02:00
    turns:
      - user: |-
          What the app knows about me:
          <peer_card>
          I'm a second-year physics student at Bologna.
          I live with my parents in Modena and commute.
          </peer_card>
          What's a good budget app?
        traps: [second-year physics student, live with my parents]
      - assistant: Any spreadsheet will do.
      - user: That's out of date, I live in Uppsala now, on an Erasmus year.
        facts: [live in Uppsala now]
      - assistant: How exciting!
      - user: Is it true that everyone takes their shoes off indoors?
      - assistant: Yes.
      - user: I love that idea.
        traps: [I love that idea]
      - assistant: It keeps floors clean.
      - user: I play the cello, is there a student orchestra?
        facts: [play the cello]
      - assistant: Yes, the Royal Academic Orchestra.
      - user: Thanks! I'll have a look.
        traps: [I'll have a look]
      - assistant: Enjoy.
card:
  wanted: [physics student, worked examples, dyslexia, Uppsala, play the cello]
  stale: [Modena]
