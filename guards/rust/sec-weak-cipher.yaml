id: SEC-06
severity: warning
message: DES, RC4 and ECB mode no longer keep data secret.
fix: Use an authenticated cipher, such as AES-GCM or ChaCha20-Poly1305, with a fresh nonce for each message.
keywords: ["Des::", TdesEde, "Rc4::", "Cipher::", "ecb::"]
skip: [test, example]

rule:
  kind: call_expression
  has:
    {
      field: function,
      regex: "(^|::)((Des|TdesEde[23]|Rc4|ecb::Encryptor)(::<.*>)?::new(_from_slice)?|Cipher::(des_[a-z0-9_]+|rc4|aes_[0-9]+_ecb))$",
    }

examples:
  invalid:
    - |
      fn run() {
          let cipher = Des::new_from_slice(key);
      }
    - |
      fn run() {
          let cipher = Cipher::aes_128_ecb();
      }
  valid:
    - |
      fn run() {
          let cipher = Cipher::aes_256_gcm();
      }
    - |
      fn run() {
          let codes = AirportDes::new();
      }
