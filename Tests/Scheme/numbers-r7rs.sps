;;; The numeric procedures that R7RS adds, and Sickle's own choices.
(import (scheme base) (scheme inexact) (only (rnrs) div) (rnrs conditions) (testing))

;; Procedures that R6RS lacks
(check (exact-integer? 18446744073709551616) #t)
(check (square 2/3) 4/9)
(check-values (floor/ -22 7) -4 6)
(check (floor-quotient 22 -7) -4)
(check (floor-remainder 22 -7) -6)
(check-values (truncate/ -22.0 7) -3.0 -1.0)
(check (truncate-quotient -22 7) -3)
(check (truncate-remainder 22 -7) 1)
(check (infinite? 1.0-inf.0i) #t)
(check (nan? 1.0+nan.0i) #t)

;; Choices that the standards leave open
(check (expt 27/8 2/3) 9/4)
(check (expt -4 3/2) -8i)
(check-raises (expt 3 18446744073709551616) implementation-restriction-violation?)
(check (* #e1e400 1e-300) 1e100)
(check (/ 0.0 #e1e-400) 0.0)
(check (< 921.034 (log #e1e400) 921.035) #t)
(check (sqrt #e2e400) 1.414213562373095e200)
(check (number->string -0.75 2) "#i-11/100")
(check (string->number "#e1e999999999") #f)
(check-raises (div 1.0 0.0) assertion-violation?)

;; A decimal flonum always has a point.
(check (map number->string '(1e21 -5e-324 1.5e300 2.0 1e-7+1e10i +inf.0 12 1/3))
       '("1.0e+21" "-5.0e-324" "1.5e+300" "2.0" "1.0e-7+1.0e+10i" "+inf.0" "12" "1/3"))
(check (string->number (number->string 1e21 10)) 1e21)
(check (string->number (number->string 254 16) 16) 254)

(finish)
