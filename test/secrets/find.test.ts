import { generateKeyPairSync } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { changedLines } from "../../src/secrets/changed-lines.ts";
import { findSecrets } from "../../src/secrets/find.ts";
import { FORMATS, NAMED_FORMATS } from "../../src/secrets/formats.ts";
import { maskSecrets, redactSecrets } from "../../src/secrets/redact.ts";
import { GUESS, jwt, pem, randomText, settings, TOKEN, tokens } from "./samples.ts";

const { hex, alnum, base64, uuid, upper } = randomText(7);
const kindsIn = (text: string) => findSecrets(text).map(({ kind }) => kind);
const SEEDED = { seed: 4, numRuns: 40 };

test("every kind in the catalogue has a sample", () => {
  const sampled = Object.keys({ ...tokens(0), ...settings(0) });
  expect([...FORMATS, ...NAMED_FORMATS].map(([kind]) => kind).filter((kind) => !sampled.includes(kind))).toEqual([]);
});

test("a token is found and redacted wherever it stands", () => {
  const around = fc.constantFrom(["", ""], ['key = "', '";'], ["a\\n", "\\n"], ["?t%3D", "&x"], ["(é ", ")\r\n"]);
  const property = fc.property(fc.nat(), around, (seed, [before, after]) => {
    for (const [kind, token] of Object.entries(tokens(seed))) {
      expect(redactSecrets(before + token + after)).toBe(`${before}[redacted ${kind}]${after}`);
    }
  });
  fc.assert(property, SEEDED);
});

test("a value is known by the text around it, and masking moves nothing", () => {
  const property = fc.property(fc.nat(), (seed) => {
    for (const [kind, text] of Object.entries(settings(seed))) {
      const masked = maskSecrets(text);
      expect(findSecrets(text)).toMatchObject([{ kind, isGuess: false }]);
      expect(findSecrets(masked)).toEqual([]);
      expect(masked.replace(/./g, " ")).toBe(text.replace(/./g, " "));
    }
  });
  fc.assert(property, SEEDED);
});

test.each([
  generateKeyPairSync("ed25519"),
  generateKeyPairSync("ec", { namedCurve: "P-256" }),
  generateKeyPairSync("rsa", { modulusLength: 1024 }),
])("a real $privateKey.asymmetricKeyType key is one secret however it is embedded", ({ privateKey, publicKey }) => {
  const text = privateKey.export({ type: "pkcs8", format: "pem" }).toString();
  const lines = text.trim().split("\n");
  const forms = [
    text,
    JSON.stringify({ private_key: text }),
    lines.map((line) => `  # ${line}`).join("\r\n"),
    lines.map((line) => `"${line}\\n"`).join(" +\n  "),
  ];
  for (const form of forms) expect(findSecrets(form).map(({ value }) => value)).toEqual([lines.slice(1, -1).join("")]);
  expect(kindsIn(publicKey.export({ type: "spki", format: "pem" }).toString())).toEqual([]);
});

test.each([
  `Server=tcp:sql.acme.io,1433;User ID=app;Password=${alnum(12)};`,
  `jdbc:mysql://db.acme.io/app?user=app&password=${alnum(12)}`,
  `redis://:${alnum(12)}@10.2.0.4:6379`,
  `mongodb+srv://app:${alnum(4)}@${alnum(4)}@cluster0.mongodb.net`,
])("finds the password in connection string %#", (text) => {
  expect(kindsIn(text)).toEqual(["database password"]);
});

test.each([GUESS, `"sessionSecret": "${base64(43)}="`, `SECRET_KEY_BASE=${hex(128)}`, `run --token ${alnum(32)}`])(
  "only guesses at random value %#",
  (text) => expect(findSecrets(text)).toMatchObject([{ isGuess: true }]),
);

test.each(
  Object.entries({
    filler: `ghp_${"x".repeat(36)}`,
    counting: `ghp_${"a1b2c3d4e5f6".repeat(3)}`,
    phrase: 'api_key = "put-your-key-here-before-2030"',
    "AWS's sample": "AKIAIOSFODNN7EXAMPLE",
    "Stripe's sample": ["sk", "test", "4eC39HqLyjWDarjtT1zdp7dc"].join("_"),
    "jwt.io's sample": jwt({ sub: "1234567890", name: "John Doe" }, alnum(43)),
    "publishable keys": `api_key = "pk_live_${alnum(24)}"; key = "${jwt({ role: "anon" }, alnum(43))}"`,
    "a public DSN": `https://${hex(32)}@o1.ingest.sentry.io/2`,
    "a presigned address": `?X-Amz-Credential=AKIA${upper(16)}%2F2030`,
    hashes: `commit ${hex(40)}\npassword_hash = "${hex(64)}"\n"integrity": "sha512-${base64(86)}=="`,
    "a request's token": `"ClientRequestToken": "${uuid()}"`,
    "a prefix inside data": `${base64(200)}/AKIA${upper(16)}/${base64(200)}`,
    identifiers: "token = SyntaxKind.LessThanLessThanEqualsToken; secret = process.env.OAUTH2_CLIENT_SECRET_V2",
    "a header alone": pem("PRIVATE KEY", ["..."]),
    "an elided key": pem("PRIVATE KEY", [`${base64(64)}...`]),
    "local hosts": ["localhost", "127.0.0.1", "db:5432", "db.example.com"]
      .map((host) => `mysql://a:${alnum(12)}@${host}`)
      .join(" "),
    "stand-in passwords": ["$DB_PASS", "<password>", "my_password", "{{pw}}", "%s"]
      .map((word) => `mysql://a:${word}@db.acme.io`)
      .join(" "),
    "keyword arguments": "connect(host=settings.db.host, password=settings.db_pass2)",
  }),
)("passes %s", (_what, text) => expect(kindsIn(text)).toEqual([]));

test("redacts a token that a message cut short", () => {
  expect(redactSecrets(`git push ${TOKEN.slice(0, 30)}… is refused`)).toBe(
    "git push [redacted random value]… is refused",
  );
});

test("the changed lines hold every line that is new", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", "\n"), maxLength: 12 });
  const property = fc.property(text, text, (before, after) => {
    const added = after.split("\n").filter((line) => !before.split("\n").includes(line));
    expect(changedLines(before, after).split("\n")).toEqual(expect.arrayContaining(added));
  });
  fc.assert(property, { ...SEEDED, numRuns: 500 });
});
