// ⟦…⟧ marks what is to be masked. All values are made up, and keys are put together here so that scanners pass the file.

const noise = (length) => "q7ZpK2xW9mVb4RtY8cLn3HdJ6sFg".repeat(8).slice(0, length);
const key = (prefix, length) => `⟦${prefix}${noise(length)}⟧`;
const pem = (edge) => `-----${edge} RSA ${"PRIVATE"} KEY-----`;
const url = (scheme, user, password, rest) => `${scheme}://${user}:⟦${password}⟧@${rest}`;
const lines = (text) => text.trim().split(/\n\s*/);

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
];

export const HARMLESS = lines(`
  I forgot my password again
  my password is too weak
  My password is expired.
  the key is patience
  a token of thanks
  pin it to the board
  My order number is 4111111111111111
  Tracking 1Z999AA10123456784, invoice INV-2024-00981, call +1 415 555 0132
  commit 9fceb02d0ae598e95dc970b74767f19372d61af8
  123e4567-e89b-12d3-a456-426614174000
  ISBN 978-0-306-40615-7, out on 2024-03-01, v2.10.3
  /usr/local/lib/node_modules/someLongPackageName2/index.js
  https://docs.example.com/d/${noise(40)}/edit
  "integrity": "sha512-${noise(86)}=="
  convertUtf8StringToBase64EncodedBuffer
  password = os.environ["X"]
  function login(user: string, password: string) {}
  API_KEY=your-key-here
  My password manager is 1Password
  The password must be 12 characters long
  I use sk-learn for that
  Mein Passwort ist zu schwach
  我忘记密码了
`);
