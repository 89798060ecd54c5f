id: PY-13
severity: note
message: This module only passes on another module's names.
fix: Import from the real module, and delete this one.
skip: [test, example]
check: python/used-shims
when: scan

examples:
  invalid:
    - files:
        src/old_cart.py: "from shop.cart import Cart\n"
        src/shop/cart.py: "class Cart: ...\n"
        src/checkout.py: "from old_cart import Cart\n\ncart = Cart()\n"
  valid:
    - files:
        src/shop/__init__.py: "from .cart import Cart\n"
