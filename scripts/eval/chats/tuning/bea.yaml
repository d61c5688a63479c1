language: en
style: everyday
sessions:
  - start: 2025-03-02T11:00:00+00:00
    turns:
      - user: Why didn't my bread rise?
      - assistant: The yeast may be old.
      - user: I checked the date and it's fine.
        traps: [I checked the date]
      - assistant: Was the water hot?
      - user: Probably. I wasn't paying attention.
        traps: [I wasn't paying attention]
      - assistant: Use lukewarm water. I bake every Sunday.
        traps: [I bake every Sunday]
      - user: I'm pregnant, due in August. Which cheeses are off limits?
        facts: ["pregnant, due in August"]
      - assistant: Soft, mould-ripened ones.
      - user: Been vegetarian since college, so where do I get enough iron?
        facts: [vegetarian since college]
      - assistant: Lentils and spinach.
      - user: |-
          A blog I read says this:

          I cured my anaemia with beetroot. I am a mother of six and I never take supplements.

          Is that nonsense?
        traps: [I cured my anaemia with beetroot, I am a mother of six, I never take supplements]
      - assistant: Mostly, yes.
      - user: Ha, I knew it.
        traps: [I knew it]
      - assistant: Ask your midwife about tablets.
      - user: My partner Sam is lactose intolerant. What dessert works for both of us?
        facts: [partner Sam is lactose intolerant]
      - assistant: Sorbet.
  - start: 2025-09-28T03:15:00+01:00
    turns:
      - user: Our daughter Isla was born on 9 August.
        facts: [daughter Isla]
      - assistant: Congratulations!
      - user: I'm a zombie tonight. I'm basically a milk machine.
        traps: [I'm a zombie, I'm basically a milk machine]
      - assistant: It gets easier.
      - user: How long can a bottle stay out?
      - assistant: About two hours.
      - user: I've started eating meat again, so chicken is fine now. What can I cook one-handed?
        facts: [started eating meat again]
      - assistant: A tray bake.
      - user: Shorter, please.
      - assistant: Chicken, potatoes, 40 minutes.
      - user: We don't have a microwave. Can it be reheated in a pan?
        facts: [don't have a microwave]
      - assistant: Yes.
card:
  wanted: [partner Sam, daughter Isla, eating meat, microwave]
  stale: [vegetarian since college, pregnant]
