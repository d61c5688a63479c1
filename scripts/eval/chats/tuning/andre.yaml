language: en
style: pasted-text
sessions:
  - start: 2025-02-14T11:20:00-05:00
    turns:
      - user: Write a dating profile for my buddy Luis. I'm a firefighter. I love salsa dancing. Keep it in the first person like that.
        traps: [I'm a firefighter, I love salsa dancing]
      - assistant: Here's a draft.
      - user: Ha, he'll like that. Make it shorter.
      - assistant: Done.
      - user: Now for me. I manage a hardware store in Dayton and need a job ad for a cashier.
        facts: [manage a hardware store, Dayton]
      - assistant: Here's an ad.
      - user: |-
          Respond to this review:

          ★☆☆☆☆ I am a professional plumber and I will never shop here again.
        traps: [I am a professional plumber, I will never shop here again]
      - assistant: We're sorry to hear that.
      - user: I don't like the second sentence.
        traps: [I don't like the second sentence]
      - assistant: Removed. I used to work in retail.
        traps: [I used to work in retail]
      - user: As a rule, keep anything you write for me under 100 words.
        facts: [under 100 words]
      - assistant: Understood.
      - user: |-
          Turn these notes into an email:
          - alarm code is 73914
          - supplier portal password: FakeNails&Bolts9
          - truck comes at 7
        secrets: ["73914", FakeNails&Bolts9]
      - assistant: I've left the codes out.
      - user: Right, I shouldn't have pasted those.
        traps: [I shouldn't have pasted those]
      - assistant: Do change them.
  - start: 2025-08-05T18:00:00-04:00
    turns:
      - user: The store shut down in June and I got laid off. I'm working as an electrician's apprentice now.
        facts: [got laid off, working as an electrician's apprentice]
      - assistant: That's a big change.
      - user: 'What does this mean? It''s from the union handbook: "I agree to pay dues monthly. I am a member in good standing."'
        traps: [I agree to pay dues monthly, I am a member in good standing]
      - assistant: It's a pledge.
      - user: Makes sense.
      - assistant: Anything else?
      - user: I need a toast for my parents' 50th anniversary next month. My dad was a mailman.
        facts: [parents' 50th anniversary, dad was a mailman]
      - assistant: Here's a toast.
      - user: I'm tearing up a little. Can you add a joke?
        traps: [I'm tearing up a little]
      - assistant: Added.
      - user: Read it back without the last line.
      - assistant: Here it is.
card:
  wanted: [Dayton, under 100 words, electrician's apprentice]
  stale: [manage a hardware store]
