#!r6rs
;;; SRFI 151: bitwise operations.
(import (rnrs base) (srfi :151) (testing) (violations))

(define big (expt 2 100))

(check (map (lambda (f) (f #b1100 #b1010))
            (list bitwise-and bitwise-ior bitwise-xor bitwise-eqv bitwise-nand bitwise-nor bitwise-andc1 bitwise-andc2
                  bitwise-orc1 bitwise-orc2))
       '(8 14 6 -7 -9 -15 2 4 -5 -3))
(check (list (arithmetic-shift 1 100) (arithmetic-shift -5 -1)) (list big -3))
(check (map bit-count (list 13 -13 (- big))) '(3 2 100))
(check (map integer-length '(0 8 -8)) '(0 4 3))
(check (bitwise-if #b1100 #b1010 #b0101) #b1001)
(check (list (bit-set? 100 big) (bit-set? 100 -1) (copy-bit 100 0 #t) (copy-bit 0 3 #f)) (list #t #t big 2))
(check (bit-swap 0 2 #b011) #b110)
(check (list (any-bit-set? 3 6) (any-bit-set? 1 6) (every-bit-set? 3 6) (every-bit-set? 6 7)) '(#t #f #f #t))
(check (map first-set-bit (list 0 12 big)) '(-1 2 100))
(check (map (lambda (f) (f #b100110 1 4))
            (list bit-field bit-field-any? bit-field-every? bit-field-clear bit-field-set bit-field-reverse))
       '(#b011 #t #f #b100000 #b101110 #b101100))
(check (list (bit-field-replace #b1111 #b10 1 3) (bit-field-replace-same #b1111 #b10 1 3)) '(#b1101 #b1011))
(check (list (bit-field-rotate #b0110 1 1 4) (bit-field-rotate #b0110 -1 1 4) (bit-field-rotate 5 1 2 2))
       '(#b1100 #b1010 5))
(check (list (list->bits '(#f #t)) (vector->bits '#(#t #f #t)) (bits) (bits #t #t)) '(2 5 0 3))
(check (list->bits (bits->list (expt 3 200))) (expt 3 200))
(check (bitwise-fold cons '() 6) '(#t #t #f))
(check (let ([seen '()]) (bitwise-for-each (lambda (bit) (set! seen (cons bit seen))) 4) seen) '(#t #f #f))
(check (bitwise-unfold (lambda (i) (= i 5)) even? (lambda (i) (+ i 1)) 0) #b10101)
(check (let* ([next (make-bitwise-generator -2)] [a (next)] [b (next)]) (list a b (next))) '(#f #t #t))

;;; Sickle only
;; The peer lacks these, or departs from the SRFI in them.
(check (list (bitwise-eqv) (bitwise-eqv 5) (bitwise-not big)) (list -1 5 (- -1 big)))
(check (list (bits->list 6) (bits->list 1 3) (bits->vector 6)) '((#f #t #t) (#t #f #f) #(#f #t #t)))

(check-rejects (bit-count 1.5) 1.5)
(check-rejects (bit-set? -1 1) -1)
(check-rejects (bit-field 1 3 2) 3)
(check-rejects (list->bits 5) 5)
(finish)
