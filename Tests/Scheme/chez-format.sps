#!chezscheme
;;; format, printf and fprintf.
(import (chezscheme) (testing))

(define-syntax formats
  (syntax-rules ()
    [(_ [expected argument ...] ...) (begin (check (format argument ...) expected) ...)]))

(define-syntax refuses
  (syntax-rules ()
    [(_ [argument ...] ...) (begin (check-raises (format argument ...) assertion-violation?) ...)]))

(formats
  ["oak \"elm\" #\\x\n~" "~a ~S ~w~%~~" "oak" "elm" #\x]
  ["λ😀  |..x|x   |" "~4a|~3,,,'.@a|~2,3s|" "λ😀" 'x 'x]
  ["g" "~:s" (gensym "g")]
  ["q #\\q <tab> ^B" "~c ~@c ~:c ~:c" #\q #\q #\tab #\x2]
  ["-1,000 +007 1_0000 777 -FF Z" "~:d +~3,'0d ~,,'_,4:b ~o ~x ~36r" -1000 7 16 511 -255 35]
  ["1.8 (A B)" "~x ~x" 1.5 '(10 11)]
  ["minus eighty-six, twelfth, twentieth, fifteen hundred one" "~r, ~:r, ~:r, ~r" -86 12 20 1501]
  ["XLIX XXXXVIIII 4000 2,000,000,001st" "~@r ~:@r ~@r ~:r" 49 49 4000 2000000001]
  ["1 pony, 0 ponies, 2 cats" "~d pon~:@p, ~d pon~:@p, ~d cat~:p" 1 0 2])

;; Rounding goes by the exact value, and a true tie goes up.
(formats
  ["0.13 2.67 1.00 -0.0 10.0" "~,2f ~,2f ~,2f ~f ~,1f" 0.125 2.675 1.005 -0.0 9.96]
  ["  +0.33|###|.50|250.0" "~7,2@f|~3,1,,'#f|~3,2f|~,,2f" 1/3 123.4 0.5 2.5]
  ["1.00e+1 6.0E-04 25.0e+2" "~,2e ~,1,2,,,,'Ee ~,2,,2e" 9.999 0.0006 2500]
  ["2.5|1.0e+12|   2.5    " "~g|~g|~10,2g" 2.5 1e12 2.5]
  ["7.00 007.5 -__7.00  +inf.0" "~$ ~1,3$ ~,,7,'_:$ ~7f" 7 7.5 -7 +inf.0])

(formats
  ["b|z||yes|5" "~[a~;b~]|~[a~:;z~]|~[a~]|~:[no~;yes~]|~@[~a~]~@[~a~]" 1 9 4 0 #f 5]
  ["1, 2 and 3" "~{~a~#[~; and ~:;, ~]~}" '(1 2 3)]
  ["a=1;b=2" "~:{~a=~a~:^;~}" '((a 1) (b 2))]
  ["12|x|<3><4>" "~2{~a~}|~{x~:}|~@{~}" '(1 2 3) '() "<~a>" 3 4]
  ["1 1 3 1" "~a ~:*~a ~*~a ~@*~a" 1 2 3]
  ["[1] [2] 3" "~? ~@? ~a" "[~a]" '(1) "[~a]" 2 3]
  ["**x" "~v,,,v@a" 3 #\* 'x]
  ["1" "~a~^ ~a" 1]
  ["up down|Up Down|Up down|UP" "~(UP Down~)|~:(up DOWN~)|~@(up DOWN~)|~:@(up~)"]
  ["a   b  c\nd\n" "a~4tb~2@tc~&~&d~&"]
  ["a   b  c|  m  |  r" "~8<a~;b~;c~>|~5:@<m~>|~3<r~>"]
  ["abcd\n>efg" "abcd~<~%>~1,6:;efg~>"]
  ["ab\nc" "a~\n   b~@\n  c"])

(refuses ["~a"] ["" 1] ["~"] ["~q" 1] ["~{" '()] ["~)"] ["~:[a~]" 1] ["~1,2%"] ["~:a" 1] ["~-1a" 1] ["~va" 'x 1]
         ["~c" 1] ["~f" 'x] ["~r" 1.5] ["~40r" 1] ["~{~a~}" 1] ["~:*"] ["~{x~}" '(1)] ["~?" 1 '()] [1] [#f 1]
         ["~99999999999a" 1] [(open-input-string "") "x"])
(let ([arguments (list "~?" #f)])
  (set-car! (cdr arguments) arguments)
  (refuses ["~?" "~?" arguments]))

(check (with-output-to-string (lambda () (printf "~a" 1) (printf "~&2~%") (format #t "~&~a" 3))) "1\n2\n3")
(check (call-with-string-output-port (lambda (port) (fprintf port "~s" "a") (format port "~a" 'b))) "\"a\"b")
(check (format #f "~a" 1) "1")

(let ([control (string-copy "~a")])
  (check (format control "x") "x")
  (string-set! control 1 #\s)
  (check (format control "x") "\"x\""))

(check (format "~a ~s ~d" (most-negative-fixnum) 0 -12) "-9223372036854775808 0 -12")
(check (parameterize ([print-radix 16]) (format "~a ~s ~d" 255 255 255)) "FF #xFF 255")
(check (format "~s" "a\x1F600;b") "\"a\x1F600;b\"")

(finish)
