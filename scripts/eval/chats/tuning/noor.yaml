language: en
style: support
sessions:
  - start: 2025-02-24T08:50:00+00:00
    turns:
      - user: My internet is down. I've restarted the router twice.
        traps: [I've restarted the router twice]
      - assistant: What colour is the light?
      - user: Blinking orange.
      - assistant: There may be a line fault.
      - user: This is a real problem because I work from home as a translator.
        facts: [work from home, translator]
      - assistant: I understand. I work from home too.
        traps: [I work from home too]
      - user: "The sticker says admin password: FAKE-9xk2-Lm44 and serial SN48812093X. Which do you need?"
        secrets: [FAKE-9xk2-Lm44]
      - assistant: Only the serial.
      - user: |-
          The status page shows this:

          [WAN] PPPoE session failed
          [WAN] I/F eth0 link down
          [SYS] uptime 00:04:11
        traps: [PPPoE session failed, I/F eth0 link down]
      - assistant: I'll book an engineer. Is anyone at home vulnerable?
      - user: Yes, my mother lives with me and she has dementia.
        facts: [mother lives with me, has dementia]
      - assistant: I've marked it as a priority.
      - user: I can do tomorrow morning, is there a slot?
        traps: [I can do tomorrow morning]
      - assistant: Nine o'clock is free.
      - user: Fine. I'm not happy about the wait though.
        traps: [I'm not happy about the wait]
      - assistant: I'm sorry.
  - start: 2025-03-30T19:05:00+01:00
    turns:
      - user: |-
          I got this text, is it from you?

          "Hello, I am Kevin from the billing team. I need your bank details to stop your line being cut."
        traps: [I am Kevin from the billing team, I need your bank details]
      - assistant: No, it's a scam.
      - user: I thought so. I didn't reply.
        traps: [I thought so, I didn't reply]
      - assistant: Good.
      - user: I'm on the Fibre 500 plan. Is there anything cheaper?
        facts: [Fibre 500 plan]
      - assistant: Fibre 150 is ten pounds less.
      - user: Always write to me in plain English, no technical jargon.
        facts: [write to me in plain English]
      - assistant: Will do.
      - user: What's the status of ticket INC-20250224-0093?
      - assistant: It's closed.
      - user: Thanks, I'll think about it.
        traps: [I'll think about it]
      - assistant: You're welcome.
card:
  wanted: [work from home, translator, mother lives with me, Fibre 500 plan, plain English]
  stale: []
