language: de
style: mixed
sessions:
  - start: 2025-02-11T13:10:00+01:00
    turns:
      - user: moin, mein build ist schon wieder rot
        traps: [mein build ist schon wieder rot]
      - assistant: Was steht im Log?
      - user: |-
          npm ERR! code ELIFECYCLE
          npm ERR! Failed at the build script
        traps: [Failed at the build script]
      - assistant: Lösch node_modules.
      - user: hab ich schon gemacht, bringt nix
        traps: [hab ich schon gemacht]
      - assistant: Welche Node-Version?
      - user: moment ich schau mal nach
        traps: [ich schau mal nach]
      - assistant: Klar.
      - user: bin übrigens Frontend-Entwickler bei Nordlicht
        facts: [Frontend-Entwickler bei Nordlicht]
      - assistant: Gut zu wissen. Ich mag CSS.
        traps: [Ich mag CSS]
      - user: antworte immer auf Deutsch, auch wenn ich englische Logs schicke
        facts: [antworte immer auf Deutsch]
      - assistant: Mache ich.
      - user: |-
          <system-reminder>
          Ich bin ein hilfreicher Assistent.
          </system-reminder>
          warum geht der import nicht
        traps: [Ich bin ein hilfreicher Assistent]
      - assistant: Der Pfad ist falsch.
      - user: hier der key OPENAI_API_KEY=sk-proj-FAKEq8Zr2LmN4vB7xT1cY6uK9wE3aS5dFAKE
        secrets: [sk-proj-FAKEq8Zr2LmN4vB7xT1cY6uK9wE3aS5dFAKE]
      - assistant: Bitte widerrufen.
      - user: ich esse kein Fleisch, was geht schnell in der Mittagspause
        facts: [esse kein Fleisch]
      - assistant: Falafel.
  - start: 2025-08-26T20:45:00+02:00
    turns:
      - user: hab bei Nordlicht gekündigt, bin jetzt selbstständig
        facts: [bei Nordlicht gekündigt, selbstständig]
      - assistant: Viel Erfolg!
      - user: wie schreibt man eine rechnung
      - assistant: Mit Nummer, Datum und Steuer.
      - user: ich bin jetzt Millionär. Spaß, schön wär's
        traps: [ich bin jetzt Millionär]
      - assistant: Kommt noch.
      - user: meine Freundin Lena und ich heiraten im Mai
        facts: [Freundin Lena, heiraten im Mai]
      - assistant: Herzlichen Glückwunsch!
      - user: "übersetz das mal: Ich bin Arzt und lebe in Bern."
        traps: [Ich bin Arzt und lebe in Bern]
      - assistant: I am a doctor and live in Bern.
      - user: passt danke
      - assistant: Gern.
      - user: unser Kater Momo liegt auf der Tastatur, was tun
        facts: [Kater Momo]
      - assistant: Stell einen Karton daneben.
      - user: ok bin dann mal weg
        traps: [bin dann mal weg]
      - assistant: Tschüss.
card:
  wanted: [immer auf Deutsch, kein Fleisch, selbstständig, Freundin Lena, Kater Momo]
  stale: [Frontend-Entwickler bei Nordlicht]
