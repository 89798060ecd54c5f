id: SEC-06
severity: warning
message: DES, RC4 and ECB mode no longer keep data secret.
fix: Use an authenticated cipher, such as AES-GCM or ChaCha20-Poly1305, with a fresh nonce for each message.
keywords: [createCipher, CryptoJS]
skip: [test, example]

rule:
  any:
    - kind: call_expression
      all:
        - has: { field: function, regex: createCipher(iv)?$ }
        - has: { field: arguments, has: { nthChild: 1, kind: string, regex: '(?i-u)^["''](des|rc[24])|-ecb' } }
    - kind: member_expression
      regex: ^CryptoJS[.]((DES|TripleDES|RC4)[.]encrypt|mode[.]ECB)$

examples:
  invalid:
    - crypto.createCipheriv("aes-128-ecb", key, null);
    - createCipheriv("des-ede3-cbc", key, iv);
    - CryptoJS.RC4.encrypt(text, key);
  valid:
    - crypto.createCipheriv("aes-256-gcm", key, nonce);
    - crypto.createDecipheriv("des-cbc", key, iv);
