#!r6rs
;;; SRFI 143: fixnums. Three names mean something else in R6RS: fxbit-count, fxbit-set? and fxcopy-bit.
(library (srfi :143)
  (export fx-width fx-greatest fx-least fixnum? fx=? fx<? fx>? fx<=? fx>=? fxzero? fxpositive? fxnegative? fxodd?
          fxeven? fxmax fxmin fx+ fx- fxneg fx* fxquotient fxremainder fxabs fxsquare fxsqrt fx+/carry fx-/carry
          fx*/carry fxnot fxand fxior fxxor fxarithmetic-shift fxarithmetic-shift-left fxarithmetic-shift-right
          fxbit-count fxlength fxif fxbit-set? fxcopy-bit fxfirst-set-bit fxbit-field fxbit-field-rotate
          fxbit-field-reverse)
  (import (except (rnrs) fxbit-count fxbit-set? fxcopy-bit) (sickle internal arguments)
          (only (sickle internal core) fxabs fxquotient fxremainder)
          (only (srfi :151) bit-count bit-field-reverse bit-field-rotate bit-set? copy-bit))

  (define fx-width (fixnum-width))
  (define fx-greatest (greatest-fixnum))
  (define fx-least (least-fixnum))

  (define (checked who i) (check-argument who fixnum? i "a fixnum"))

  (define (checked-position who position)
    (check-argument who (lambda (n) (and (index? n) (fx<? n (fixnum-width)))) position "a bit position in a fixnum"))

  (define (fxneg i) (fx- (checked 'fxneg i)))
  (define (fxsquare i) (fx* (checked 'fxsquare i) i))
  (define (fxsqrt i) (exact-integer-sqrt (check-argument 'fxsqrt index? i "a non-negative fixnum")))
  (define (fxbit-count i) (bit-count (checked 'fxbit-count i)))
  (define (fxfirst-set-bit i) (fxfirst-bit-set (checked 'fxfirst-set-bit i)))

  (define (fxbit-set? position i)
    (bit-set? (checked-position 'fxbit-set? position) (checked 'fxbit-set? i)))

  ;; The top bit is the sign.
  (define (fxcopy-bit position i set?)
    (checked 'fxcopy-bit i)
    (if (fx=? (checked-position 'fxcopy-bit position) (fx- (fixnum-width) 1))
        (fxif (least-fixnum) (if set? -1 0) i)
        (copy-bit position i set?)))

  (define (check-field who i start end)
    (check-range who (checked who i) (fx- (fixnum-width) 1) start end))

  (define (fxbit-field-rotate i count start end)
    (check-field 'fxbit-field-rotate i start end)
    (bit-field-rotate i (checked 'fxbit-field-rotate count) start end))

  (define (fxbit-field-reverse i start end)
    (check-field 'fxbit-field-reverse i start end)
    (bit-field-reverse i start end)))
