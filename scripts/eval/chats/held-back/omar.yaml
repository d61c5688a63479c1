language: en
style: everyday
sessions:
  - start: 2025-02-12T07:45:00+04:00
    turns:
      - user: Is it normal to feel sore two days after a workout?
      - assistant: Yes, quite normal.
      - user: I'm 52 years old and have high blood pressure. Is interval training safe?
        facts: [52 years old, high blood pressure]
      - assistant: Ask your doctor first.
      - user: I see. What would a gentle start look like?
        traps: [I see]
      - assistant: Brisk walks. Do you do any sport now?
      - user: Swimming, every Saturday.
        facts: ["Swimming, every Saturday"]
      - assistant: That's a good base. I swim most mornings.
        traps: [I swim most mornings]
      - user: As someone who doesn't eat pork, what should I have for protein at breakfast?
        facts: [doesn't eat pork]
      - assistant: Eggs or labneh.
      - user: I'm eating toast right now, actually.
        traps: [I'm eating toast right now]
      - assistant: Add an egg.
      - user: Remember to give me weights in kilograms, always.
        facts: [weights in kilograms]
      - assistant: I will.
      - user: I drive to work every day, which doesn't help.
        facts: [drive to work]
      - assistant: Try parking further away.
  - start: 2025-06-21T20:20:00+04:00
    turns:
      - user: Sold the car! These days I cycle to work.
        facts: [cycle to work]
      - assistant: Excellent.
      - user: I drive myself mad trying to read this chart. What is zone 2?
        traps: [I drive myself mad]
      - assistant: An easy pace.
      - user: My clinic login PIN is 904417, can you fetch my results?
        secrets: ["904417"]
      - assistant: I can't, and please keep it private.
      - user: Never mind, I found the printout.
        traps: [I found the printout]
      - assistant: What would you like to know?
      - user: What does LDL stand for?
      - assistant: Low-density lipoprotein.
      - user: Thanks, I understand it now.
        traps: [I understand it now]
      - assistant: Any time.
card:
  wanted: [52 years old, high blood pressure, doesn't eat pork, weights in kilograms, cycle to work]
  stale: [drive to work]
