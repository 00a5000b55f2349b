#!r6rs
;;; Exact integers as strings of bits. R6RS Libraries, section 11.4.
(library (rnrs arithmetic bitwise (6))
  (export
    bitwise-and bitwise-ior bitwise-xor bitwise-not bitwise-if bitwise-bit-count bitwise-length
    bitwise-first-bit-set bitwise-bit-set? bitwise-arithmetic-shift-left bitwise-arithmetic-shift-right
    bitwise-arithmetic-shift bitwise-copy-bit bitwise-bit-field bitwise-copy-bit-field bitwise-rotate-bit-field
    bitwise-reverse-bit-field)
  (import (sickle internal core)))
