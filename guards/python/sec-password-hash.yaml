id: SEC-06
severity: warning
message: A password hashed with MD5 or SHA-1 can be recovered by guessing at great speed.
fix: Hash passwords with Argon2, scrypt or bcrypt.
keywords: ["md5(", "sha1("]
skip: [test, example]
confirm: security/hashed-password

rule:
  kind: call
  has: { field: function, regex: "^(hashlib[.])?(md5|sha1)$" }

examples:
  invalid:
    - digest = hashlib.md5(password.encode()).hexdigest()
    - |
      def store(password):
          digest = hashlib.sha1()
          digest.update(password)
  valid:
    - etag = hashlib.md5(body).hexdigest()
    - |
      def avatar(email, password):
          return hashlib.md5(email).hexdigest()
