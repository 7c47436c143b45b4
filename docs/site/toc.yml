items:
  - { name: Manual, href: ../ }
  - { name: API, href: ../../artifacts/api/ }
