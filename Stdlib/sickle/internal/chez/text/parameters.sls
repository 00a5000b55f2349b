#!r6rs
;;; The parameters of the printer and the reader.
(library (sickle internal chez text parameters)
  (export case-sensitive print-char-name print-extended-identifiers print-gensym print-graph print-length print-level
          print-positive-exponent-sign print-precision print-radix print-select-flonum-exponential-format
          print-subnormal-precision print-unicode print-vector-length)
  (import (sickle internal core))

  (define-syntax define-parameters
    (syntax-rules ()
      [(_ name ...) (begin (define name ($text-parameter 'name)) ...)]))

  (define-parameters
    case-sensitive print-char-name print-extended-identifiers print-gensym print-graph print-length print-level
    print-positive-exponent-sign print-precision print-radix print-select-flonum-exponential-format
    print-subnormal-precision print-unicode print-vector-length))
