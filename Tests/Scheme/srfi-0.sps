#!r6rs
;;; The small SRFIs: 0, 2, 6, 8, 9, 11, 16, 23, 26, 28, 31, 38, 39, 45 and 98.
(import (except (rnrs) define-record-type error let-values let*-values case-lambda) (rnrs mutable-pairs) (rnrs eval)
        (srfi :0) (srfi :2) (srfi :6) (srfi :8) (srfi :9) (srfi :11) (srfi :16) (srfi :23) (srfi :26) (srfi :28)
        (srfi :31) (srfi :38) (srfi :39) (srfi :45) (srfi :98) (testing) (violations))

(check (cond-expand [(and srfi-0 srfi-2 (not no-such-feature)) 'known] [else 'unknown]) 'known)
(check (cond-expand [(or srfi-9999 no-such-feature) 'known] [else 'unknown]) 'unknown)

(define (price key)
  (and-let* ([entry (assq key '((tea . 3) (air . 0)))] [cost (cdr entry)] [(> cost 0)] cost) (* 2 cost)))
(check (map price '(tea air gold)) '(6 #f #f))
(check (list (and-let* ()) (and-let* () 1 2) (and-let* ([x 5])) (and-let* ([x 5] [(+ x 1)]))) '(#t 2 5 6))

(check (read (open-input-string "(a b) c")) '(a b))

(check (receive (a . rest) (values 1 2 3) (list rest a)) '((2 3) 1))
(check (receive all (values) all) '())
(check (let-values ([(a b) (values 1 2)] [c (values 3)]) (let*-values ([(a) (+ a b)] [(b) (* a a)]) (cons b c))) '(9 3))
(check (let ([f (case-lambda [(a) 'one] [all all])]) (list (f 1) (f 1 2))) '(one (1 2)))

(define-record-type crate (make-crate weight) crate? (label label label!) (weight weight))
(check (let ([c (make-crate 4)]) (label! c 'tea) (list (crate? c) (crate? 4) (label c) (weight c))) '(#t #f tea 4))

(check (guard (e [#t (list (condition-message e) (condition-irritants e))]) (error "too big" 1 2)) '("too big" (1 2)))

(check (list ((cut list 1 <> 3 <>) 2 4) ((cut list <> <...>) 1 2 3) ((cut <> 5) -) ((cut list)))
       '((1 2 3 4) (1 2 3) -5 ()))
(check (let* ([n 0] [tick (lambda () (set! n (+ n 1)) n)] [early (cute + (tick) <>)] [late (cut + (tick) <>)])
         (let* ([a (early 10)] [b (early 10)] [c (late 10)] [d (late 10)]) (list a b c d)))
       '(11 11 12 13))
(check ((cute list 1 <...>) 2 3) '(1 2 3))

(check (format "~a and ~s~~~%" "x" "y") "x and \"y\"~\n")
(check ((rec (total n) (if (= n 0) 0 (+ n (total (- n 1))))) 4) 10)
(check (let ([ones (rec self (cons 1 (lambda () self)))]) (eq? ones ((cdr ones)))) #t)

(define (round-trip write read datum)
  (read (open-input-string (call-with-string-output-port (lambda (port) (write datum port))))))
(check (let* ([part (list 1)] [copy (round-trip write/ss read/ss (list part part))]) (eq? (car copy) (cadr copy))) #t)
(check (let ([ring (list 'a)])
         (set-cdr! ring ring)
         (let ([copy (round-trip write-with-shared-structure read-with-shared-structure ring)]) (eq? copy (cdr copy))))
       #t)

(define depth (make-parameter 1 (lambda (n) (* n 10))))
(check (parameterize ([depth 3]) (depth)) 30)

(define (count-down n) (lazy (if (= n 0) (eager 'done) (count-down (- n 1)))))
(check (force (count-down 20000)) 'done)
(check (let* ([n 0] [p (delay (begin (set! n (+ n 1)) n))] [q (lazy p)]) (force q) (force p)) 1)
(check (let ([p (delay 1)]) (eq? (force (eager p)) p)) #t)

(check (get-environment-variable "SICKLE_NO_SUCH_VARIABLE") #f)
(check (let ([entry (car (get-environment-variables))]) (equal? (get-environment-variable (car entry)) (cdr entry))) #t)

;;; Sickle only
;; The peer empties a string port that is read, and converts a parameter's old value again.
(check (let ([port (open-output-string)])
         (write 'a port) (get-output-string port) (write "b" port) (get-output-string port))
       "a\"b\"")
(check (list (parameterize ([depth 2]) (depth)) (depth)) '(20 10))

(check-rejects (write-with-shared-structure 1 'port) 'port)
(check-rejects (read-with-shared-structure 'port) 'port)
(check-raises (eval '(and-let* (5) 1) (environment '(srfi :2))) syntax-violation?)
(check-raises (eval '(cut list (list <>)) (environment '(rnrs) '(srfi :26))) syntax-violation?)

;; The same thing is the same binding, so these imports do not clash.
(check (eval '(rec x 1) (environment '(chezscheme) '(srfi :28) '(srfi :31) '(srfi :39) '(srfi :11) '(srfi :16))) 1)
(check (eval '(+) (environment '(scheme base) '(scheme lazy) '(scheme process-context) '(srfi 0) '(srfi 6) '(srfi 9)
                               '(srfi 11) '(srfi 18) '(srfi 19) '(srfi 23) '(srfi 39) '(srfi 45) '(srfi 98)))
       0)
(check (eval '(date? (current-date)) (environment '(except (chezscheme) date-year-day) '(srfi :19))) #t)

;; Each srfi-N feature names a built-in SRFI.
(define (missing? feature)
  (let* ([name (symbol->string feature)] [size (string-length name)])
    (and (> size 5)
         (string=? (substring name 0 5) "srfi-")
         (eval `(cond-expand [(library (srfi ,(string->number (substring name 5 size)))) #f] [else #t])
               (environment '(scheme base))))))
(check (filter missing? (eval '(features) (environment '(scheme base)))) '())
(check (cond-expand [(and srfi-1 srfi-18 srfi-64 srfi-158) 'all] [else 'some]) 'all)
(finish)
