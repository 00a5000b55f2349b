#!chezscheme
;;; The pretty printer.
(import (chezscheme) (testing))

(define (pretty datum) (with-output-to-string (lambda () (pretty-print datum))))

(define-syntax lays-out
  (syntax-rules ()
    [(_ settings [datum line ...] ...)
     (parameterize settings (check (pretty datum) (format "~@{~a~%~}" line ...)) ...)]))

(lays-out ([pretty-line-length 20])
  ['(max first second third) "(max first" "     second" "     third)"]
  ['(append first second third) "(append" "  first" "  second" "  third)"]
  ['(list one two six ten red tan) "(list one two six" "  ten red tan)"]
  ['#(alpha beta gamma delta) "#(alpha beta gamma" "  delta)"]
  ['(let next ((a 1) (b 2)) (next b a)) "(let next ([a 1]" "           [b 2])" "  (next b a))"]
  ['(cond ((find it) => report) (else 'none)) "(cond" "  [(find it) =>" "   report]" "  [else 'none])"]
  ['(if (ready?) (go) (wait)) "(if (ready?)" "    (go)" "    (wait))"]
  ['(meta define limit 1000000) "(meta define limit" "  1000000)"]
  ['(#3%car `(a . ,b)) "(#3%car `(a . ,b))"]
  ['(quote a b) "(quote a b)"]
  ['(let . #&x) "(let . #&x)"])
(lays-out ([pretty-one-line-limit 10] [pretty-standard-indent 3]) ['(when a (b) (c)) "(when a" "    (b)" "    (c))"])
(lays-out ([pretty-line-length 12] [pretty-initial-indent 4]) ['(begin a b) "(begin" "      a" "      b)"])
(lays-out ([print-brackets #f]) ['(let* ((a 1)) a) "(let* ((a 1)) a)"])
(lays-out ([print-length 2] [print-level 2]) ['((a (b)) #(1 2 3) c) "((a (...)) #(1 2 ...) ...)"])
(lays-out ([print-graph #t]) ['(#0=(a) (quote . #0#)) "(#0=(a) (quote . #0#))"])
(lays-out () ['#1=(let #1# . #1#) "#0=(let #0# . #0#)"])

(check (pretty-format 'pretty-table) #f)
(pretty-format 'pretty-table '(_ var 3 (bracket key value) ...))
(check (pretty-format 'pretty-table) '(_ var 3 (bracket key value) ...))
(lays-out ([pretty-line-length 20]) ['(pretty-table t (a 1) (b 2)) "(pretty-table t" "    [a 1]" "    [b 2])"])
(check-raises (pretty-format 'pretty-table '(_ 3)) assertion-violation?)
(pretty-format 'pretty-table #f)

(check-raises (parameterize ([pretty-maximum-lines 1]) (pretty (iota 100))) assertion-violation?)
(check-raises (pretty-line-length 0) assertion-violation?)
(check-raises (pretty-print 1 'port) assertion-violation?)

(let ([deep (fold-left (lambda (inner _) (list inner)) '() (iota 20000))])
  (check (string-length (pretty deep)) 40003))

(let ([path (format "pretty-~a.ss" (gensym->unique-string (gensym)))])
  (with-output-to-file path (lambda () (display "(quote  a) ; gone\n(b\n)")))
  (pretty-file path path)
  (check (call-with-input-file path get-string-all) "'a\n\n(b)\n\n")
  (delete-file path))

(finish)
