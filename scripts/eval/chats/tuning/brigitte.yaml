language: de
style: mixed
sessions:
  - start: 2025-03-05T10:00:00+01:00
    turns:
      - user: Sehr geehrte Damen und Herren, ich hätte eine Frage.
        traps: [ich hätte eine Frage]
      - assistant: Bitte sehr.
      - user: Mein Name ist Brigitte Aigner, ich bin pensionierte Apothekerin.
        facts: [Brigitte Aigner, pensionierte Apothekerin]
      - assistant: Sehr erfreut.
      - user: Benötigt man für Norwegen einen Reisepass?
      - assistant: Ein Personalausweis genügt. Wo wohnen Sie?
      - user: In Graz.
        facts: [Graz]
      - assistant: Dann fliegen Sie über Wien. Ich reise gern mit dem Zug.
        traps: [Ich reise gern mit dem Zug]
      - user: Das habe ich nicht ganz verstanden.
        traps: [Das habe ich nicht ganz verstanden]
      - assistant: Sie steigen in Wien um.
      - user: "Da ich Diabetes habe: Darf Insulin ins Handgepäck?"
        facts: [Diabetes]
      - assistant: Ja.
      - user: Meine Kreditkartennummer lautet 4012 8888 8888 1881. Können Sie damit buchen?
        secrets: [4012 8888 8888 1881]
      - assistant: Leider nein.
      - user: Ich spiele jeden Montag Tennis.
        facts: [spiele jeden Montag Tennis]
      - assistant: Dann reisen Sie dienstags.
      - user: Vielen Dank für Ihre Mühe.
      - assistant: Gern geschehen.
  - start: 2025-10-13T15:30:00+02:00
    turns:
      - user: Wegen meines Knies spiele ich nicht mehr Tennis.
        facts: [spiele ich nicht mehr Tennis]
      - assistant: Das tut mir leid.
      - user: Welche Sportarten schonen die Gelenke?
      - assistant: Schwimmen.
      - user: "Meine Nachbarin schrieb mir: „Ich habe zwei Pferde und ich reite täglich.“ Was antworte ich?"
        traps: [Ich habe zwei Pferde, ich reite täglich]
      - assistant: Fragen Sie nach den Namen.
      - user: Bitte diesmal etwas kürzer.
      - assistant: Wie heißen sie?
      - user: Meine Enkelin Sophie studiert in Innsbruck.
        facts: [Enkelin Sophie]
      - assistant: Eine schöne Stadt.
      - user: Ich sehe den Knopf nicht. Wo muss ich klicken?
        traps: [Ich sehe den Knopf nicht]
      - assistant: Oben rechts.
      - user: Ah, jetzt habe ich ihn gefunden.
        traps: [jetzt habe ich ihn gefunden]
      - assistant: Sehr gut.
      - user: Auf Wiedersehen.
      - assistant: Auf Wiedersehen.
card:
  wanted: [Brigitte Aigner, Apothekerin, Graz, Diabetes, Enkelin Sophie]
  stale: [jeden Montag Tennis]
