language: en
style: travel-and-study
sessions:
  - start: 2025-01-18T20:00:00+09:00
    turns:
      - user: Plan three days in Lisbon for me.
      - assistant: Alfama, Belém, then Sintra.
      - user: Swap days two and three. I like the rest.
        traps: [I like the rest]
      - assistant: Done.
      - user: I'm afraid of heights, so are there any viewpoints to skip?
        facts: [afraid of heights]
      - assistant: Skip the Santa Justa lift. Where do you fly from?
      - user: From Osaka, that's home.
        facts: [Osaka]
      - assistant: There is one stop on the way. I flew that route in my dreams.
        traps: [I flew that route]
      - user: My wife and I are going for our tenth anniversary in April.
        facts: [tenth anniversary in April]
      - assistant: How lovely.
      - user: I always book an aisle seat. Which rows are best on a 787?
        facts: [always book an aisle seat]
      - assistant: Those near the front.
      - user: |-
          The airline wrote:

          Dear passenger,
          I am pleased to confirm booking X7K2QP. I am your personal travel agent.
          Best, Dana

          Do I need to answer?
        traps: [I am pleased to confirm, I am your personal travel agent]
      - assistant: No.
      - user: Okay. I'll leave it then.
        traps: [I'll leave it then]
      - assistant: Good.
  - start: 2025-05-25T09:30:00+09:00
    turns:
      - user: I've been learning Portuguese ever since the trip. Quiz me?
        facts: [learning Portuguese]
      - assistant: Translate "good morning".
      - user: "Bom dia. Now you translate: I am a fisherman and I live by the sea."
        traps: [I am a fisherman, I live by the sea]
      - assistant: Sou pescador e vivo junto ao mar.
      - user: I got that one wrong in my head.
        traps: [I got that one wrong]
      - assistant: It's a tricky one.
      - user: Correct my grammar every time I make a mistake.
        facts: [Correct my grammar]
      - assistant: I will.
      - user: What's the difference between ser and estar?
      - assistant: Lasting and passing states.
      - user: One more, then I'm off to lunch.
        traps: [I'm off to lunch]
      - assistant: Translate "thank you".
card:
  wanted: [afraid of heights, Osaka, aisle seat, learning Portuguese, Correct my grammar]
  stale: []
