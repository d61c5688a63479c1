language: de
style: mixed
sessions:
  - start: 2025-01-22T08:30:00+01:00
    turns:
      - user: Guten Morgen! Kannst du mir kurz helfen?
      - assistant: Gern.
      - user: Ich wohne in Leipzig und arbeite als Hebamme.
        facts: [wohne in Leipzig, arbeite als Hebamme]
      - assistant: Wie schön. Ich wohne in der Cloud.
        traps: [Ich wohne in der Cloud]
      - user: Bitte duze mich immer.
        facts: [duze mich immer]
      - assistant: Mache ich.
      - user: Wie lange muss Quinoa kochen?
      - assistant: Fünfzehn Minuten.
      - user: Das habe ich gerade probiert, aber es ist noch hart.
        traps: [Das habe ich gerade probiert]
      - assistant: Gib Wasser dazu.
      - user: Ich habe eine Nussallergie, was passt als Topping?
        facts: [Nussallergie]
      - assistant: Kürbiskerne.
      - user: |-
          Fass bitte diese Mail zusammen:

          Hallo Katrin,
          ich ziehe nach Wien und ich verkaufe mein Klavier.
          Gruß, Jens
        traps: [ich ziehe nach Wien, ich verkaufe mein Klavier]
      - assistant: Jens zieht um.
      - user: Mein Passwort ist Falsch-Tanne-4410, ist das sicher genug?
        secrets: [Falsch-Tanne-4410]
      - assistant: Jetzt nicht mehr.
      - user: Okay, ich ändere es gleich.
        traps: [ich ändere es gleich]
      - assistant: Gut.
  - start: 2025-06-17T19:00:00+02:00
    turns:
      - user: Seit dem 1. Juni wohne ich in Rostock.
        facts: [wohne ich in Rostock]
      - assistant: Glückwunsch!
      - user: Was kann man dort am Wochenende machen?
      - assistant: An den Strand fahren.
      - user: Mein Sohn Emil ist vier und liebt Schiffe.
        facts: [Sohn Emil]
      - assistant: Dann in den Hafen.
      - user: Stell dir vor, ich wäre Kapitänin. Ich besitze drei Fähren. Wie hieße meine Reederei?
        traps: [ich wäre Kapitänin, Ich besitze drei Fähren]
      - assistant: Ostseeglück.
      - user: Haha, das gefällt mir.
        traps: [das gefällt mir]
      - assistant: Freut mich.
      - user: Wo bleibt die Bestellung 302-5519034-7781?
      - assistant: Das kann ich nicht sehen.
      - user: Ich singe im Chor, z. B. Bach und Brahms.
        facts: [singe im Chor]
      - assistant: Rostock hat mehrere Chöre.
      - user: Danke, das war's für heute.
      - assistant: Bis bald.
card:
  wanted: [Hebamme, duze mich, Nussallergie, Rostock, Sohn Emil]
  stale: [Leipzig]
