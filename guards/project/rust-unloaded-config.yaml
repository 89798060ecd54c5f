id: RS-14
severity: warning
message: This configuration is built from defaults, and its loader is never called.
fix: Call the loader here, so that the settings take effect.
keywords: ["Config::default", "Settings::default"]
skip: [test, example, build-script]
check: rust/unloaded-config
when: edit

examples:
  invalid:
    - files:
        src/config.rs: |
          impl AppConfig {
              pub fn load() -> Result<Self> { read() }
          }
        src/main.rs: |
          fn main() { serve(AppConfig::default()); }
  valid:
    - files:
        src/config.rs: |
          impl AppConfig {
              pub fn load() -> Result<Self> { read() }
          }
        src/main.rs: |
          fn main() { serve(AppConfig::load().unwrap_or(AppConfig::default())); }
    - files:
        src/main.rs: |
          fn main() { serve(AppConfig::default()); }
    - files:
        src/config.rs: |
          impl AppConfig {
              pub fn load() -> Result<Self> { read() }
          }
          #[test]
          fn starts() { serve(AppConfig::default()); }
