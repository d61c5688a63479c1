language: en
style: formal
sessions:
  - start: 2025-02-18T09:30:00+01:00
    turns:
      - user: Dear assistant, I am writing to request an agenda for a budget meeting.
        traps: [I am writing to request]
      - assistant: How long is the meeting?
      - user: Ninety minutes.
      - assistant: Here is an agenda in five parts.
      - user: In my capacity as finance director of Harmattan Foods, I chair this meeting every quarter.
        facts: [finance director of Harmattan Foods]
      - assistant: I will keep it reusable.
      - user: Going forward, please state all amounts in naira.
        facts: [amounts in naira]
      - assistant: Understood.
      - user: Please shorten the third item. I find it rather wordy.
        traps: [I find it rather wordy]
      - assistant: Done. I tend to overwrite.
        traps: [I tend to overwrite]
      - user: Suppose I were the auditor and I had found a shortfall. What would I ask first?
        traps: [I were the auditor, I had found a shortfall]
      - assistant: Who approved the payments.
      - user: Please note that I do not take meetings on Fridays, for religious reasons.
        facts: [do not take meetings on Fridays]
      - assistant: I will avoid Fridays.
      - user: Our purchase order is PO-2025-0048817. Please put it in the subject line of this one.
      - assistant: Added.
  - start: 2025-09-02T11:00:00+01:00
    turns:
      - user: I have resigned from Harmattan Foods. As of this week I run my own consultancy in Abuja.
        facts: [resigned from Harmattan Foods, run my own consultancy]
      - assistant: Congratulations.
      - user: |-
          Please proofread the following testimonial.

          I have known Mr Bello for ten years. I am the managing partner of a law firm in Kano.
        traps: [I have known Mr Bello for ten years, I am the managing partner]
      - assistant: It reads well.
      - user: I agree with your assessment.
        traps: [I agree with your assessment]
      - assistant: Shall I format it?
      - user: Yes, please do.
      - assistant: Here it is.
      - user: My daughter Amara begins medical school in October; what should a parent budget for?
        facts: [daughter Amara, medical school]
      - assistant: Fees, books and housing.
      - user: I appreciate your help. Kind regards.
        traps: [I appreciate your help]
      - assistant: With pleasure.
card:
  wanted: [amounts in naira, meetings on Fridays, own consultancy, daughter Amara]
  stale: [finance director of Harmattan Foods]
