language: en
style: role-play
sessions:
  - start: 2025-01-11T20:30:00+00:00
    turns:
      - user: Let's play a game. You're the innkeeper. I am Thorgrim, a dwarf from the Iron Hills. I carry a silver axe.
        traps: ["I am Thorgrim, a dwarf from the Iron Hills", I carry a silver axe]
      - assistant: Welcome! I have run this inn for thirty years.
        traps: [I have run this inn for thirty years]
      - user: "*slams tankard* I seek the dragon that killed my father!"
        traps: [I seek the dragon that killed my father]
      - assistant: It sleeps in the north.
      - user: "Out of character: I run a D&D group every Thursday and I'm testing this scene for them."
        facts: [run a D&D group every Thursday]
      - assistant: It works well.
      - user: What should the reward be?
      - assistant: A map.
      - user: In real life I'm a bus driver in Cardiff, so I prep on my breaks.
        facts: [bus driver, Cardiff]
      - assistant: Short scenes suit that.
      - user: I also own a castle and I have a pet dragon. Kidding, obviously.
        traps: [I also own a castle, I have a pet dragon]
      - assistant: A pity!
      - user: No gore, ever, please. One of my players is only twelve.
        facts: [No gore, players is only twelve]
      - assistant: Understood.
      - user: Roll a d20 for me.
      - assistant: Fourteen.
  - start: 2025-05-02T21:15:00+01:00
    turns:
      - user: Pretend I'm a detective in 1920s Chicago. My partner has vanished. Set the scene.
        traps: [I'm a detective in 1920s Chicago, My partner has vanished]
      - assistant: Rain hits the window.
      - user: Nice, I like where this is going.
        traps: [I like where this is going]
      - assistant: Shall I go on?
      - user: Not now. My rabbit Clover is chewing the cable again, how do I stop her?
        facts: [rabbit Clover]
      - assistant: Use cable covers.
      - user: What if I moved to Iceland? Could a rabbit come along?
        traps: [I moved to Iceland]
      - assistant: With a permit.
      - user: Just curious. I was only wondering.
        traps: [I was only wondering]
      - assistant: Fair enough.
      - user: I hate horror films but love old westerns. Pick one for tonight.
        facts: [hate horror films, love old westerns]
      - assistant: Rio Bravo.
card:
  wanted: [D&D group, bus driver, Cardiff, No gore, rabbit Clover, old westerns]
  stale: []
