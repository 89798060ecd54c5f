id: SEC-06
severity: warning
message: DES, RC4 and ECB mode no longer keep data secret.
fix: Use an authenticated cipher, such as AES-GCM or ChaCha20-Poly1305, with a fresh nonce for each message.
keywords: ["crypto/des", "crypto/rc4"]
skip: [test, example]

rule:
  kind: call_expression
  has: { field: function, regex: "^(des|rc4)[.]New(TripleDES)?Cipher$" }

examples:
  invalid:
    - |
      package app

      import "crypto/des"

      var block, err = des.NewCipher(key)
  valid:
    - |
      package app

      import "crypto/aes"

      var block, err = aes.NewCipher(key)
    - |
      package app

      import "crypto/des"

      const size = des.BlockSize
