#!r6rs
;;; SRFI 151: integers as strings of bits, in two's complement.
(library (srfi :151)
  (export bitwise-not bitwise-and bitwise-ior bitwise-xor bitwise-eqv bitwise-nand bitwise-nor bitwise-andc1
          bitwise-andc2 bitwise-orc1 bitwise-orc2 arithmetic-shift bit-count integer-length bitwise-if
          bit-set? copy-bit bit-swap any-bit-set? every-bit-set? first-set-bit
          bit-field bit-field-any? bit-field-every? bit-field-clear bit-field-set bit-field-replace
          bit-field-replace-same bit-field-rotate bit-field-reverse
          bits->list list->bits bits->vector vector->bits bits bitwise-fold bitwise-for-each bitwise-unfold
          make-bitwise-generator)
  (import (rnrs) (sickle internal arguments)
          (only (sickle internal core) $require-list $require-procedure $require-vector integer-length))

  (define (integer who i) (check-argument who exact-integer? i "an exact integer"))
  (define (position who index) (check-argument who index? index "a bit position"))

  ;; Defines a procedure all of whose arguments are integers.
  (define-syntax define-on-integers
    (syntax-rules ()
      [(_ (name i ...) result) (define (name i ...) (integer 'name i) ... result)]))

  (define (bitwise-eqv . integers)
    (fold-left (lambda (result i) (bitwise-not (bitwise-xor result (integer 'bitwise-eqv i)))) -1 integers))

  (define-on-integers (bitwise-nand i j) (bitwise-not (bitwise-and i j)))
  (define-on-integers (bitwise-nor i j) (bitwise-not (bitwise-ior i j)))
  (define-on-integers (bitwise-andc1 i j) (bitwise-and (bitwise-not i) j))
  (define-on-integers (bitwise-andc2 i j) (bitwise-and i (bitwise-not j)))
  (define-on-integers (bitwise-orc1 i j) (bitwise-ior (bitwise-not i) j))
  (define-on-integers (bitwise-orc2 i j) (bitwise-ior i (bitwise-not j)))
  (define-on-integers (arithmetic-shift i count) (bitwise-arithmetic-shift i count))
  (define-on-integers (bit-count i) (bitwise-bit-count (if (negative? i) (bitwise-not i) i)))
  (define-on-integers (any-bit-set? mask i) (not (zero? (bitwise-and mask i))))
  (define-on-integers (every-bit-set? mask i) (= mask (bitwise-and mask i)))
  (define-on-integers (first-set-bit i) (bitwise-first-bit-set i))

  (define (bit-set? index i)
    (bitwise-bit-set? (integer 'bit-set? i) (position 'bit-set? index)))

  (define (copy-bit index i set?)
    (bitwise-copy-bit (integer 'copy-bit i) (position 'copy-bit index) (if set? 1 0)))

  (define (bit-swap a b i)
    (position 'bit-swap a)
    (position 'bit-swap b)
    (integer 'bit-swap i)
    (copy-bit a (copy-bit b i (bit-set? a i)) (bit-set? b i)))

  ;;; Fields

  ;; Defines a procedure of integers, the last two of which mark out a field.
  (define-syntax define-on-field
    (syntax-rules ()
      [(_ (name i ... start end) result)
       (define (name i ... start end)
         (integer 'name i) ...
         (unless (fx<=? (position 'name start) (position 'name end))
           (assertion-violation 'name "invalid start and end" start end))
         result)]))

  (define-on-field (bit-field i start end) (bitwise-bit-field i start end))
  (define-on-field (bit-field-any? i start end) (not (zero? (bitwise-bit-field i start end))))
  (define-on-field (bit-field-every? i start end) (zero? (bitwise-bit-field (bitwise-not i) start end)))
  (define-on-field (bit-field-clear i start end) (bitwise-copy-bit-field i start end 0))
  (define-on-field (bit-field-set i start end) (bitwise-copy-bit-field i start end -1))
  (define-on-field (bit-field-replace i source start end) (bitwise-copy-bit-field i start end source))
  (define-on-field (bit-field-reverse i start end) (bitwise-reverse-bit-field i start end))

  (define-on-field (bit-field-replace-same i source start end)
    (bitwise-copy-bit-field i start end (bitwise-bit-field source start end)))

  (define-on-field (bit-field-rotate i count start end)
    (if (fx=? start end) i (bitwise-rotate-bit-field i start end (mod count (fx- end start)))))

  ;;; Bits as booleans, least significant first. Long runs are halved, since bit by bit would take quadratic time.

  (define (cons-bits i count tail)
    (if (fx<=? count 32)
        (do ([index (fx- count 1) (fx- index 1)]
             [tail tail (cons (bitwise-bit-set? i index) tail)])
            ((fx<? index 0) tail))
        (let ([half (fxdiv count 2)])
          (cons-bits (bitwise-bit-field i 0 half)
                     half
                     (cons-bits (bitwise-bit-field i half count) (fx- count half) tail)))))

  (define (booleans who i count)
    (cons-bits (integer who i) (check-argument who index? count "a valid length") '()))

  (define (size who i) (integer-length (integer who i)))

  (define-with-defaults (bits->list i) ([count (size 'bits->list i)]) (booleans 'bits->list i count))

  (define-with-defaults (bits->vector i) ([count (size 'bits->vector i)])
    (list->vector (booleans 'bits->vector i count)))

  (define (vector->bits flags)
    (let join ([start 0] [end ($require-vector 'vector->bits flags)])
      (case (fx- end start)
        [(0) 0]
        [(1) (if (vector-ref flags start) 1 0)]
        [else (let ([middle (fxdiv (fx+ start end) 2)])
                (bitwise-ior (join start middle) (bitwise-arithmetic-shift (join middle end) (fx- middle start))))])))

  (define (list->bits flags)
    ($require-list 'list->bits flags)
    (vector->bits (list->vector flags)))

  (define (bits . flags) (list->bits flags))

  (define (bitwise-fold f seed i)
    ($require-procedure 'bitwise-fold f)
    (fold-left (lambda (seed flag) (f flag seed)) seed (bits->list (integer 'bitwise-fold i))))

  (define (bitwise-for-each f i)
    ($require-procedure 'bitwise-for-each f)
    (for-each f (bits->list (integer 'bitwise-for-each i))))

  (define (bitwise-unfold done? make-flag next seed)
    (for-each (lambda (f) ($require-procedure 'bitwise-unfold f)) (list done? make-flag next))
    (let unfold ([seed seed] [flags '()])
      (if (done? seed)
          (list->bits (reverse flags))
          (let ([flag (make-flag seed)])
            (unfold (next seed) (cons flag flags))))))

  (define (make-bitwise-generator i)
    (let ([flags (bits->list (integer 'make-bitwise-generator i))])
      (lambda ()
        (if (null? flags)
            (negative? i)
            (let ([flag (car flags)])
              (set! flags (cdr flags))
              flag))))))
