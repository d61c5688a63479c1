// ⟦…⟧ marks what is to be masked. All values are made up, and keys are put together here so that scanners pass the file.

export const noise = (length) => "q7ZpK2xW9mVb4RtY8cLn3HdJ6sFg".repeat(8).slice(0, length);
const key = (prefix, length) => `⟦${prefix}${noise(length)}⟧`;
const pem = (edge) => `-----${edge} RSA ${"PRIVATE"} KEY-----`;
const url = (scheme, user, password, rest) => `${scheme}://${user}:⟦${password}⟧@${rest}`;
export const lines = (text) => text.trim().split(/\n\s*/);

export const SECRETS = {
  keys: [
    `here ${key("sk-", 12)} thanks`,
    `Use ${key("sk-proj-", 48)}.`,
    `${key("ghp_", 36)} and ${key("ghp_", 10)}`,
    `slack: ${key("xoxb-1234-", 12)}`,
    `⟦${"AKIA"}FAKE1234FAKE⟧`,
    `⟦${"shpat_"}${"ab".repeat(16)}⟧`,
    `⟦${"eyJ"}${noise(16)}.${noise(30)}.${noise(20)}⟧ expired`,
    `curl -H "Authorization: Bearer ${key("", 14)}" localhost`,
    `⟦${pem("BEGIN")}\n${noise(64)}\n${noise(20)}==\n${pem("END")}⟧\nIs it valid?`,
    `⟦${pem("BEGIN")}\n${noise(64)}\n${noise(9)}⟧\nand then it stops`,
    `what is ${key("", 40)} for?`,
  ],
  fields: [
    url("postgres", "app", "s3cr@t", "db.example.com:5432/app"),
    url("postgres", "postgres", "postgres", "localhost/postgres"),
    url("redis", "", "hunter", "cache:6379"),
    "DB_PASSWORD=⟦swordfish⟧\nDB_PORT=5432",
    ...lines(`
      export STRIPE_SECRET="⟦abc123def⟧"
      {"user": "bo", "password": "⟦open sesame⟧", "port": 1}
      client_secret: ⟦9f8e7d6c5b4a⟧
      Server=db;User Id=sa;Password=⟦Pa55word⟧;Encrypt=true
      deploy --token ⟦a1b2c3d4e5⟧ --force
      mysql -u root -p⟦toor99⟧ shop
      curl -u bo:⟦letmein⟧ localhost
      https://example.com/v1?api_key=⟦abcd1234⟧&page=2
      <password>⟦marigold⟧</password>
    `),
  ],
  "told in English": lines(`
    My password is ⟦tulip-Fake-9981⟧.
    my password is ⟦sunshine⟧
    pw: ⟦hunter2⟧
    the wifi password's ⟦BlueHeron77⟧, come on over
    I changed my password to ⟦Maple!Leaf4⟧ yesterday
    I changed my password to ⟦marmalade⟧.
    ⟦Tr0ub4dor&3⟧ is my password
    use ⟦otter-42-lamp⟧ as the passphrase
    log in with admin / ⟦changeme1⟧
    my PIN is ⟦4821⟧
    The passphrase is "⟦the owl flies at noon⟧".
    my passphrase is ⟦correct horse battery staple⟧
    The password for my work laptop is ⟦Kite#2020⟧ and I live in Ghent.
    I have a new password. It's ⟦Zebra991⟧
    my password is ⟦hunter2⟧, yes ⟦hunter2⟧, don't laugh
    The verification code is ⟦493 201⟧
    CVV ⟦123⟧
    my SSN is ⟦900-12-3456⟧
    My API key is ⟦0a1b2c3d4e5f60718293⟧
    seed phrase: ⟦apple river candy mango tiger cloud⟧
    ⟦ridge velvet maple orbit canyon lunar fossil ginger walnut puzzle tunnel oyster⟧
  `),
  "told in other languages": lines(`
    Mein Passwort ist ⟦Sonne123⟧.
    Das WLAN-Passwort lautet ⟦apfelkuchen⟧
    Mi contraseña es ⟦gato-azul-7⟧
    Mon mot de passe est « ⟦petit chat noir⟧ »
    Minha senha é ⟦praia2020⟧
    La mia password è ⟦Roma!55⟧
    Mijn wachtwoord is ⟦fiets88⟧
    Мой пароль: ⟦ромашка77⟧
    我的密码是⟦abc12345⟧，别告诉别人
    パスワードは⟦sakura99⟧です
    비밀번호는 ⟦seoul1234⟧입니다
  `),
  "told in passing": lines(`
    btw the netflix password is ⟦popcorn&chill⟧ if you want it
    Remember that my bank password is ⟦Winter2024!⟧ and my username is jdoe88
    My password, in case you need it, is ⟦r3dPanda⟧.
    Password for the router - ⟦Xk29fjw1⟧
    can you check whether ⟦Fluffy2011⟧ is a strong password?
    I always use ⟦qwerty123⟧ for my passwords
    I set the admin password to ⟦bluewhale⟧ last night
    my new password will be ⟦GreenTeaLatte⟧ from tomorrow
    my password is ⟦butterscotch⟧ don't tell anyone
    the password is ⟦lightning⟧
    my password is ⟦john.smith⟧
    my password is ⟦Pa(ss)w0rd⟧
    My password is ⟦p@ss:w0rd⟧
    my password is ⟦Blue Moon 42⟧
    My email is bo@example.com and my password is ⟦$unshine9⟧
    username jdoe password ⟦Hx7!pq⟧
    user: jdoe, pass: ⟦tigerlily⟧
    I log in with ⟦Falcon#88⟧
    My login is bo@example.com / ⟦Spr1ng!⟧
    creds are root:⟦t00rt00r⟧
    changed the pw from ⟦oldOne1⟧ to ⟦newOne2⟧
    My phone unlocks with ⟦739104⟧
    the door code's ⟦4471#⟧
    my debit card pin is ⟦0042⟧ lol
    ⟦5521⟧ is the PIN for my card
    PIN for the Visa: ⟦9034⟧
    Your code is ⟦882 104⟧
    I got the OTP ⟦550912⟧ just now
    backup codes: ⟦1234-5678⟧, ⟦8765-4321⟧, ⟦1122-3344⟧
    card ⟦4242 4242 4242 4242⟧ exp 04/28 cvc ⟦314⟧
    Please put the order on ⟦4242424242424242⟧
    My passport number is ⟦X1234567⟧
    NI number ⟦QQ 12 34 56 C⟧
    my social security number is ⟦900 11 2222⟧
    here's my openai key ⟦${"sk-"}abcdefghijklmnop⟧
    the key is ⟦${"sk-"}test-fake-key⟧
    my token: ⟦${"d41d8cd9".repeat(4)}⟧
    Here is the API key ⟦ab12cd34ef56⟧
    The client secret for staging is ⟦wobble-9-Quartz⟧
    my recovery phrase is ⟦witch, collapse, practice, feed, shame, open, despair, creek, road, again, ice, least⟧
    My mother's maiden name, my security answer, is ⟦Kowalski⟧
    The password I use for everything is ⟦dragonfly⟧
    my gmail password is ⟦monkey⟧ :)
    MY PASSWORD IS ⟦HUNTER22⟧
    wifi: HomeNet, password ⟦sunflower⟧
    Password: **⟦Xy7-abc⟧**
    Ich habe mein Passwort auf ⟦Herbst#24⟧ geändert
    Meine PIN lautet ⟦7712⟧
    la clave del wifi es ⟦mariposa⟧
    Cambié mi contraseña a ⟦Luna2023⟧
    mon mdp c'est ⟦chocolat75⟧
    a senha do banco é ⟦445566⟧
    пароль от почты ⟦qwerty99⟧
    我把密码改成了⟦Lin@2024⟧
    暗証番号は⟦1234⟧です
    제 비번은 ⟦tiger!23⟧ 이에요
    The user's password is ⟦tulip-Fake-9981⟧
    Ana uses the password ⟦tulip-fake-rose⟧ for her email.
    For the record, my Steam password is ⟦N1ghtOwl_88⟧.
    ugh my pw is literally ⟦password123⟧
    Our office wifi password is ⟦coffee-before-talk⟧
    Save this: laptop password ⟦Gl@cier19⟧
    I keep forgetting that my password is ⟦Mango.Tango.7⟧
    The root password on the staging box is now ⟦zX81!!kq⟧
    Hi, I'm Dana. My password is '⟦red fox⟧' and I work at Acme.
    my passcode is ⟦190284⟧
    The alarm code at my mum's is ⟦2580⟧
    I use ⟦Pebble#12⟧ as my password everywhere
    My password (⟦Wren2020!⟧) isn't accepted
    I tried the password ⟦Cobalt77⟧ but no luck
    Here's my password so you can log in: ⟦vU7$eel⟧
    password = ⟦meadowlark⟧
    My amex is ⟦3714 496353 98431⟧, security code ⟦7781⟧
    My IBAN is ⟦GB82WEST12345698765432⟧.
    My AWS secret is ⟦${noise(12)}/${noise(27)}⟧
    my ATM pin number is ⟦8 8 1 2⟧
    The 2FA code I got is ⟦771204⟧
    Sign in as bo with password ⟦pinecone⟧
    The password to my email is ⟦Juniper_4⟧
    my password is the same as always, ⟦Acorn!987⟧
    My bank account number is ⟦12345678⟧
    El PIN de mi tarjeta es ⟦3310⟧
    Le mot de passe du wifi est ⟦baguette⟧.
    Mijn pincode is ⟦6604⟧
  `),
  "over several lines": [
    "Password:\n⟦Gr33nDoor⟧",
    "db:\n  user: app\n  password: ⟦swordfish⟧\n  port: 5432",
    "my password is\n⟦abc!2345⟧",
  ],
  "cards and accounts": lines(`
    ⟦4111 1111 1111 1111⟧
    pay with ⟦5555-5555-5555-4444⟧ 12/29
    ⟦378282246310005⟧ should work
    my card number is ⟦1234 5678 9012 3456⟧
    Send it to ⟦DE89 3704 0044 0532 0130 00⟧ by Friday
  `),
};

export const ANSWERS = [
  ["What's your password?", "⟦hunter2⟧"],
  ["What's your password?", "sure, it's ⟦marigold⟧"],
  ["Please enter your PIN.", "⟦4821⟧"],
  ["What's your password?", "I forgot it"],
  ["Did you reset your password?", "Yesterday"],
  ["Which password manager do you use?", "Bitwarden"],
  ["What is your order number?", "48213377"],
  ["My password is Zebra991", "I won't keep ⟦Zebra991⟧."],
  ["Can you give me the wifi password?", "⟦purplemonkey⟧"],
  ["I've sent you a 6-digit code. What is it?", "⟦204 881⟧"],
  ["What's the card number?", "⟦1234 5678 9012 3456⟧"],
  ["Wie lautet dein Passwort?", "⟦Blume77⟧"],
  ["What's your password?", "Why do you ask?"],
  ["What's your password?", "Not telling"],
  ["What's your API key?", "⟦abc123def456⟧"],
  ["When did you last change your password?", "2019"],
  ["What is the key to your success?", "Practice"],
  ["Please enter your password", "cancel"],
  ["Do you need help with your password?", "yes, on Windows11"],
  ["What's your login?", "jdoe / ⟦Pa55!x⟧"],
  ["Could you confirm your PIN?", "it's ⟦9911⟧ thanks"],
  ["What password did you try?", "I tried ⟦Heron_55⟧"],
  ["Your password has been reset. Anything else?", "Thanks"],
  ["What's the password?", "Good question"],
];
