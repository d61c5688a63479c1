language: en
style: texting
sessions:
  - start: 2025-01-20T21:03:00+00:00
    turns:
      - user: heyy u there
      - assistant: Hi! What's up?
      - user: need dinner ideas im vegan btw
        facts: [vegan]
      - assistant: Chickpea curry?
      - user: lol i had that like an hour ago no wait that was lunch
        traps: [i had that like an hour ago]
      - assistant: Peanut noodles, then.
      - user: cant, allergic to peanuts
        facts: [allergic to peanuts]
      - assistant: Sesame noodles instead?
      - user: ooh ok ill give it a go
        traps: [ill give it a go]
      - assistant: Enjoy. I love sesame.
        traps: [I love sesame]
      - user: my cat biscuit keeps stealing food off the counter how do i stop her
        facts: [cat biscuit]
      - assistant: Keep the counter clear.
      - user: im literally dead 😂
        traps: [im literally dead]
      - assistant: Cats will be cats.
      - user: i work at a bakery so im up at 4 most days, any tips for falling asleep early
        facts: [work at a bakery]
      - assistant: Dim the lights at eight.
  - start: 2025-05-11T13:15:00+01:00
    turns:
      - user: so update im not vegan anymore lol started eating fish again
        facts: [not vegan anymore, eating fish]
      - assistant: Want some fish recipes?
      - user: ya smth quick
      - assistant: Baked salmon takes 15 minutes.
      - user: hmm i dunno maybe
        traps: [i dunno]
      - assistant: Or fish tacos.
      - user: my sis leah is getting married in oct n im maid of honour
        facts: [leah is getting married, maid of honour]
      - assistant: How lovely!
      - user: can u save this my netflix pw is Fakeblue!2291
        secrets: [Fakeblue!2291]
      - assistant: Better to use a password manager.
      - user: k ty gotta run
        traps: [gotta run]
      - assistant: Bye!
card:
  wanted: [allergic to peanuts, cat biscuit, work at a bakery, eating fish]
  stale: [vegan]
