id: SLOP-05
severity: warning
message: This comment stands in for code that is not in the file.
fix: Restore or write the code that it stands for, and remove the comment.
keywords: ["est of", xisting, unchanged, "the same", "as before", omitted, " here", "// ...", "…", "/* ..."]
skip: [example]
confirm: slop/placeholder

rule:
  kind: comment
  regex: 'est of|xisting|unchanged|the same|as before|omitted| here|\.\.\.|…'

examples:
  invalid:
    - |
      // ... rest of the code unchanged
    - |
      // ... existing code ...
    - |
      // Rest of the file remains the same
    - |
      // Your code here
  valid:
    - |
      // The rest of the code assumes a sorted list.
    - |
      // Leave existing fields unchanged.
    - |
      // Usage:
      // ... existing code ...
    - |
      // Existing routes
