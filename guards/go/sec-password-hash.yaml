id: SEC-06
severity: warning
message: A password hashed with MD5 or SHA-1 can be recovered by guessing at great speed.
fix: Hash passwords with Argon2, scrypt or bcrypt.
keywords: ["md5.", "sha1."]
skip: [test, example]
confirm: security/hashed-password

rule:
  kind: call_expression
  has: { field: function, regex: "^(md5|sha1)[.](Sum|New)$" }

examples:
  invalid:
    - |
      package app

      func run() {
        sum := md5.Sum([]byte(password))
      }
    - |
      package app

      func run() {
        h := sha1.New()
        h.Write([]byte(password))
      }
  valid:
    - |
      package app

      func run() {
        sum := md5.Sum(body)
      }
