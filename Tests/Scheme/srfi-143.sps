#!r6rs
;;; SRFI 143: fixnums.
(import (rnrs base) (srfi :143) (testing) (violations))

(check (list fx-greatest fx-least) (list (- (expt 2 (- fx-width 1)) 1) (- (expt 2 (- fx-width 1)))))
(check (map fixnum? (list fx-greatest (+ fx-greatest 1))) '(#t #f))
(check (map (lambda (f) (f 1 2 2)) (list fx=? fx<? fx>? fx<=? fx>=? fxmax fxmin fxand fxior fxxor))
       '(#f #f #f #t #f 2 1 0 3 1))
(check (map (lambda (f) (f -6))
            (list fxzero? fxpositive? fxnegative? fxodd? fxeven? fxneg fxabs fxsquare fxnot fxlength fxfirst-set-bit))
       '(#f #f #t #f #t 6 6 36 5 3 1))
(check (map (lambda (f) (f -7 2))
            (list fx+ fx- fx* fxquotient fxremainder fxarithmetic-shift fxarithmetic-shift-left
                  fxarithmetic-shift-right))
       '(-5 -9 -14 -3 -1 -28 -28 -2))
(check-values (fxsqrt 18) 4 2)
(check-values (fx+/carry fx-greatest 1 0) fx-least 1)
(check-values (fx-/carry fx-least 0 1) fx-greatest -1)
(check-values (fx*/carry 3 4 5) 17 0)
(check (fxif #b1100 #b1010 #b0101) #b1001)
(check (list (fxbit-field #b110100 2 5) (fxbit-field-rotate #b0110 1 1 4) (fxbit-field-reverse #b0011 0 3))
       '(#b101 #b1100 #b0110))

;;; Sickle only
;; The peer lacks these, or departs from the SRFI in them.
(check (map fxbit-count '(13 -1 -13)) '(3 0 2))
(check (list (fxbit-set? 1 2) (fxbit-set? 2 1) (fxcopy-bit 2 1 #t) (fxcopy-bit 0 3 #f)) '(#t #f 5 2))

(check (fxbit-field-rotate #b0110 -1 1 4) #b1010)
(check (list (fxcopy-bit (- fx-width 1) 0 #t) (fxcopy-bit (- fx-width 1) -1 #f)) (list fx-least fx-greatest))
(check-rejects (fxneg 1.0) 1.0)
(check-rejects (fxsqrt -1) -1)
(check-rejects (fxbit-set? fx-width 1) fx-width)
(check-rejects (fxbit-field-reverse 1 3 2) 3)
(finish)
