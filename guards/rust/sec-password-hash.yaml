id: SEC-06
severity: warning
message: A password hashed with MD5 or SHA-1 can be recovered by guessing at great speed.
fix: Hash passwords with Argon2, scrypt or bcrypt.
keywords: ["md5::", "Md5::", "Sha1::"]
skip: [test, example]
confirm: security/hashed-password

rule:
  kind: call_expression
  has: { field: function, regex: "(^|::)(md5::compute|(Md5|Sha1)::(digest|new))$" }

examples:
  invalid:
    - |
      fn run() {
          let digest = md5::compute(password);
      }
    - |
      fn run() {
          let mut hasher = Sha1::new();
          hasher.update(password.as_bytes());
      }
  valid:
    - |
      fn run() {
          let digest = md5::compute(body);
      }
