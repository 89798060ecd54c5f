id: GO-01
severity: warning
message: This error is dropped.
fix: Check the error and return it with context; if ignoring it is right, say why in a comment.
keywords: ["_ =", "_ :="]
skip: [test, example, build-script]
check: go/dropped-errors
when: edit

examples:
  invalid:
    - files:
        store.go: |
          package shop
          func save() error { return nil }
        cart.go: |
          package shop
          func checkOut() { _ = save() }
    - files:
        go.mod: |
          module example.com/shop
        store/store.go: |
          package store
          func Load() (int, error) { return 0, nil }
        main.go: |
          package main
          import "example.com/shop/store"
          func main() { n, _ := store.Load() }
    - files:
        cart.go: |
          package shop
          func (c *Cart) save() error { return nil }
          func (c *Cart) Add() { _ = c.save() }
    - files:
        cart.go: |
          package shop
          func save() error { return nil }
          func checkOut() { save() }
  valid:
    - files:
        cart.go: |
          package shop
          func find() (int, bool) { return 0, false }
          func total() { n, _ := find() }
    - files:
        a/a.go: |
          package a
          func save() error { return nil }
        b/b.go: |
          package b
          func f(save func() int) { _ = save() }
