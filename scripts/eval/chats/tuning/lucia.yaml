language: en
style: support
sessions:
  - start: 2025-04-07T10:15:00+02:00
    turns:
      - user: Hello, I can't find the export button.
        traps: [I can't find the export button]
      - assistant: It's under Reports.
      - user: I looked there already.
        traps: [I looked there already]
      - assistant: Which plan are you on?
      - user: We're on the Business plan. I own a flower shop in Valencia with four employees.
        facts: [Business plan, own a flower shop, four employees]
      - assistant: Then it's under Settings.
      - user: Found it. Why is invoice 2025-000731 marked overdue?
      - assistant: The payment bounced.
      - user: "The webhook fails too. I'm sending this header: Authorization: Bearer eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJmYWtlLXVzZXIifQ.FAKEc2lnbmF0dXJlLW5vdC1yZWFs"
        secrets: [eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJmYWtlLXVzZXIifQ.FAKEc2lnbmF0dXJlLW5vdC1yZWFs]
      - assistant: That token has expired.
      - user: Oh, I must have copied the old one.
        traps: [I must have copied the old one]
      - assistant: It happens. I mix them up myself.
        traps: [I mix them up myself]
      - user: My brother Andrés does our bookkeeping, can he get his own login?
        facts: [brother Andrés does our bookkeeping]
      - assistant: Yes, invite him.
      - user: Great, I've sent the invite.
        traps: [I've sent the invite]
      - assistant: Perfect.
  - start: 2025-07-14T16:00:00+02:00
    turns:
      - user: |-
          ---------- Forwarded message ---------
          From: Pilar <pilar@example.com>
          Subject: Invoice

          I run a hotel in Alicante and I was charged twice.
        traps: [I run a hotel in Alicante, I was charged twice]
      - assistant: Would you like to refund her?
      - user: Yes. How long does it take?
      - assistant: Five days.
      - user: We close every August, so can the subscription be paused then?
        facts: [close every August]
      - assistant: Yes, for a month.
      - user: Send this month's receipt as a PDF, please.
      - assistant: Sent.
      - user: I'm opening a second shop in Castellón in November.
        facts: [opening a second shop]
      - assistant: You can add a location.
      - user: That's everything, I'm all set.
        traps: [I'm all set]
      - assistant: Goodbye!
card:
  wanted: [Business plan, own a flower shop, brother Andrés]
  stale: []
