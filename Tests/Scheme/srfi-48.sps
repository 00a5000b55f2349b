#!r6rs
;;; SRFI 48: format strings.
(import (rnrs) (rnrs mutable-pairs) (srfi :48) (testing) (violations))

(check (format "~a ~S ~c~~~t~_~%" "a" "b" #\c) "a \"b\" c~\t \n")
(check (format #f "~d ~b ~o" 10 10 10) "10 1010 12")
(check (string-downcase (format "~x" 255)) "ff")
(check (format "<~?> ~k" "~a-~a" '(1 2) "~s" '(x)) "<1-2> x")
(check (format "a~&~&b~%~&") "a\nb\n")
(check (call-with-string-output-port (lambda (port) (format port "~a" 'x))) "x")
(check (format "~y" '(a b)) "(a b)\n")
(check (format "~8,2F|~6F|~4F|~1,3F|~4,0F" 1/3 32 "ab" 12.3456 7.2) "    0.33|    32|  ab|12.346|  7.")

;;; Sickle only
;; The peer loses the sign when rounding carries.
(check (format "~8,2F|~0,1F" -0.996 2) "   -1.00|2.0")

(check (let ([ring (list 'a)]) (set-cdr! ring ring) (format "~w" ring)) "#0=(a . #0#)")
(check (format "~1,2F ~1,1F ~1,2F ~F" 3.4567e30 1.26-2.5i +inf.0 1/2) "3.46e30 1.3-2.5i +inf.0 1/2")
(check (substring (format "~h") 0 7) "(format")
(check-rejects (format "~a") "~a")
(check-rejects (format "" 1) '(1))
(check-rejects (format "~q") #\q)
(check-rejects (format "~") "~")
(check-rejects (format "~d" 'ten) 'ten)
(check-rejects (format 5 "") 5)
(finish)
