import { lines, noise } from "./secret-cases.js";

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
  I changed my password in 2023
  I reset my password at 10:30 and it still fails with error 0x80070005
  The password is stored in Bitwarden
  my password is a mess
  My password is garbage, I know
  Passwords are annoying.
  Passwords are history
  The password prompt is slow
  The hardest part is the password
  Security is my password concern
  I forgot the password to my iPhone15
  I forgot the password to Office365
  The password reset link is https://example.com/reset
  My password doesn't work and the support number is 555-0134
  My password was changed by IT
  What is a good password?
  Reset password: click the link in the email
  Subject: Password expiry notice
  My zip code is 94110
  The error code is 5003
  the discount code is SAVE20
  I got a bowling pin in 1998
  Connect pin 13 to GPIO17
  The key is C#minor
  The key to my flat is under the mat
  The secret is 10000hours of practice
  The primary key is user_id_2024
  max_tokens: 4096
  My ski pass is 450 euros
  My bus pass is yellow
  My library card expires in 2026, and the parcel number is 9400111899223197428490
  I paid by card, order 1234567890123456
  My card was charged at 1700000000000
  I sent a birthday card, call me on 0049 151 2345 6789
  Log in to GitHub and/or GitLab
  I logged in at 09:15 on host web-01
  login: jdoe1985
  const token = await getToken(user1);
  password: z.string().min(8),
  if (password.length < 8) return;
  self.password = password
  PWD=/home/bo/app
  Mi contraseña es muy corta
  J'ai oublié mon mot de passe
  Mein Passwort ist kaputt
  Я забыл пароль от Windows10
  Never share the "Forgot password" link
  It says my password is "incorrect"
  My password is giving me trouble
  my password is shit
  I need a password with at least 16 characters
  My password is on a sticky note
  I use a passphrase because it is memorable
  The secret ingredient is cardamom
  My secret is that I ran 42km in 2019
  The key date is 2025-06-01
  How do I hash a password with bcrypt in Node20?
  The password for my router is printed underneath
  My PIN was blocked after 3 tries
  I lost my key in room B204
  The token expires in 3600 seconds
  The token is valid for 24h
  My flight is BA2490 and I forgot my PIN
  I hate passwords, my favourite game is Portal2
  My password is rubbish and my car is a 2014 Civic
  Git says authentication failed for commit a1b2c3d
  The boarding pass is for LH1234
  The access code is in the email from 2024
  Password-protected files are in Q3-reports
`);
