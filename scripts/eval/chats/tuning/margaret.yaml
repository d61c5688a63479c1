language: en
style: formal
sessions:
  - start: 2025-01-08T10:00:00+00:00
    turns:
      - user: Good morning. I hope this message finds you well. I would be grateful for your assistance with a small matter.
        traps: [I hope this message finds you well, I would be grateful for your assistance]
      - assistant: Of course.
      - user: My name is Margaret Ashworth, and I am a retired headteacher.
        facts: [Margaret Ashworth, retired headteacher]
      - assistant: A pleasure, Mrs Ashworth.
      - user: Kindly use British spelling in all our correspondence.
        facts: [British spelling]
      - assistant: Certainly.
      - user: Could you explain the difference between a will and a trust?
      - assistant: A will takes effect at death; a trust can start sooner.
      - user: I am afraid I do not quite follow. Would you put it more plainly?
        traps: [I am afraid I do not quite follow]
      - assistant: A trust hands things over while you live.
      - user: Since my husband passed away in 2021, I have managed the finances alone. I have three grandchildren, whom I should like to provide for.
        facts: [husband passed away, three grandchildren]
      - assistant: I am sorry. A solicitor can set that up.
      - user: |-
          My solicitor writes as follows:

          > I am on leave until February. I have moved my practice to Bath.
          > Yours, H. Pell

          How should I reply?
        traps: [I am on leave until February, I have moved my practice to Bath]
      - assistant: Ask for a date in February.
      - user: Thank you. I shall read it through once more.
        traps: [I shall read it through]
      - assistant: Take your time.
  - start: 2025-04-16T15:20:00+01:00
    turns:
      - user: My name is misspelt on the form in front of me. May I correct it by hand?
        traps: [My name is misspelt]
      - assistant: Yes, and initial the change.
      - user: The form asks for my card, which is 4111 1111 1111 1111. Is it safe to send that by post?
        secrets: [4111 1111 1111 1111]
      - assistant: I would not.
      - user: I had suspected as much.
        traps: [I had suspected as much]
      - assistant: Pay by telephone instead.
      - user: As I am hard of hearing, might there be an alternative to the telephone?
        facts: [hard of hearing]
      - assistant: A bank transfer.
      - user: I have lived in Ludlow for forty years, and the last branch has just closed.
        facts: [lived in Ludlow]
      - assistant: The Post Office can help.
      - user: That will be all for today. I am much obliged.
        traps: [I am much obliged]
      - assistant: You are welcome.
card:
  wanted: [Margaret Ashworth, retired headteacher, British spelling, three grandchildren, hard of hearing, Ludlow]
  stale: []
