id: SEC-06
severity: warning
message: A password hashed with MD5 or SHA-1 can be recovered by guessing at great speed.
fix: Hash passwords with Argon2, scrypt or bcrypt.
keywords: [md5, MD5, sha1, SHA1]
skip: [test, example]
confirm: security/hashed-password

rule:
  kind: call_expression
  any:
    - has: { field: function, regex: "^(md5|sha1|CryptoJS[.](MD5|SHA1))$" }
    - all:
        - has: { field: function, regex: createHash$ }
        - has: { field: arguments, regex: "(?i-u)md5|sha1" }

examples:
  invalid:
    - const hash = createHash("md5").update(password).digest("hex");
    - |
      const hash = crypto.createHash("sha1");
      hash.update(password);
  valid:
    - const etag = createHash("md5").update(body).digest("hex");
    - save(password, createHash("md5").update(email).digest("hex"));
