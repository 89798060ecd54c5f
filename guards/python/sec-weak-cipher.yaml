id: SEC-06
severity: warning
message: DES, RC4 and ECB mode no longer keep data secret.
fix: Use an authenticated cipher, such as AES-GCM or ChaCha20-Poly1305, with a fresh nonce for each message.
keywords: [DES, ARC4, ARC2, ECB]
skip: [test, example]

rule:
  kind: call
  any:
    - has: { field: function, regex: "(^|[.])((DES3?|ARC[24])[.]new|algorithms[.](TripleDES|ARC4)|modes[.]ECB)$" }
    - has: { field: arguments, has: { regex: "^(mode=)?[A-Za-z3]+[.]MODE_ECB$" } }

examples:
  invalid:
    - cipher = AES.new(key, AES.MODE_ECB)
    - cipher = DES.new(key, DES.MODE_ECB)
    - cipher = Cipher(algorithms.AES(key), modes.ECB())
  valid:
    - cipher = AES.new(key, AES.MODE_GCM)
    - codes = CODES.new(key)
