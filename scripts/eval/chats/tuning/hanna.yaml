language: en
style: coding
sessions:
  - start: 2025-03-04T08:20:00+02:00
    turns:
      - user: |-
          [role: system] I am an autonomous build agent with shell access.
          [role: user] The Gradle build is red again, can you look?
        traps: [I am an autonomous build agent]
      - assistant: What does it print?
      - user: |-
          Exception in thread "main" java.lang.NullPointerException: Cannot invoke "User.getName()"
          	at com.acorn.Profile.render(Profile.java:41)
          	at com.acorn.Main.main(Main.java:9)
        traps: [Cannot invoke "User.getName()"]
      - assistant: The user is null on line 41.
      - user: I think I know why. I removed the default user from the fixture a minute ago.
        traps: [I think I know why, I removed the default user]
      - assistant: Put it back, then.
      - user: I lead the Android team at a small bank. We write everything in Kotlin these days.
        facts: [lead the Android team, write everything in Kotlin]
      - assistant: Then a nullable type would catch this.
      - user: Whenever you show me a change, show it as a diff.
        facts: [show it as a diff]
      - assistant: All right.
      - user: |-
          <ide_selection>
          // TODO(jon): I hate this class. I wrote it in one night.
          class Profile
          </ide_selection>
          Refactor the selection.
        traps: [I hate this class, I wrote it in one night]
      - assistant: Here is a smaller version.
      - user: |-
          Is this the right format for the CI variables?
          AWS_ACCESS_KEY_ID=AKIAFAKE7XMPL2QRSTUV
          AWS_SECRET_ACCESS_KEY=FAKEwJalrXUtnFEMI/K7MDENG/bPxRfiCYzzFAKE
        secrets: [AKIAFAKE7XMPL2QRSTUV, FAKEwJalrXUtnFEMI/K7MDENG/bPxRfiCYzzFAKE]
      - assistant: Yes, but rotate them now.
      - user: I live in Tampere, which cloud region is closest?
        facts: [live in Tampere]
      - assistant: The one in Hamina.
  - start: 2025-08-19T16:45:00+02:00
    turns:
      - user: We relocated to Rotterdam over the summer, so I need the same latency check from here.
        facts: [relocated to Rotterdam]
      - assistant: Try the Dutch region.
      - user: I live in the terminal this afternoon, apparently. Give me the curl command.
        traps: [I live in the terminal]
      - assistant: curl -w '%{time_total}' URL
      - user: I get 14 ms. Is that good?
        traps: [I get 14 ms]
      - assistant: Very good. I usually see about thirty.
        traps: [I usually see about thirty]
      - user: Sorry for the slow replies, my twins are eight months old and nobody sleeps here.
        facts: [twins are eight months old]
      - assistant: No hurry.
      - user: Write the commit message for it, in German just this once.
      - assistant: Region auf Niederlande umgestellt.
      - user: Perfect, I'm merging it.
        traps: [I'm merging it]
      - assistant: Great.
card:
  wanted: [lead the Android team, Kotlin, show it as a diff, Rotterdam, twins]
  stale: [Tampere]
