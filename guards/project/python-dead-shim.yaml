id: PY-13
severity: warning
message: This module only passes on another module's names, and nothing in the project imports it.
fix: Delete it, unless code outside the project still depends on it.
skip: [test, example]
check: python/dead-shims
when: scan

examples:
  invalid:
    - files:
        src/old_cart.py: "from shop.cart import Cart\n"
        src/shop/cart.py: "class Cart: ...\n"
    - files:
        src/cart.py: "\"\"\"Moved.\"\"\"\nfrom shop.cart import *\n\n__all__ = [\"Cart\"]\n"
        src/checkout.py: "from shop.cart import Cart\n\ncart = Cart()\n"
  valid:
    - files:
        src/old_cart.py: "from shop.cart import Cart\n"
        src/shop/cart.py: "class Cart: ...\n"
        src/checkout.py: "from old_cart import Cart\n\ncart = Cart()\n"
    - files:
        src/shop/__init__.py: "from .cart import Cart\n"
    - files:
        src/shop/public.py: "from .cart import Cart\nfrom .order import Order\n"
    - files:
        src/shop/cart.py: "from ._cart import Cart\n"
