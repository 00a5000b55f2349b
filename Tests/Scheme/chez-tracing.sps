#!r6rs
(import (chezscheme) (testing))

;; The lines that tracing prints while the body runs.
(define-syntax shown
  (syntax-rules ()
    [(_ body ...)
     (let ([port (open-output-string)])
       (parameterize ([trace-output-port port]) body ...)
       (let ([text (open-input-string (get-output-string port))])
         (let next ([line (get-line text)])
           (if (eof-object? line) '() (cons line (next (get-line text)))))))]))

(trace-define (size tree) (if (pair? tree) (+ 1 (size (cdr tree))) 0))
(trace-define negate -)

(check (shown (size '(a b))) '("|(size (a b))" "| (size (b))" "| |(size ())" "| |0" "| 1" "|2"))
(check (shown (trace-let down ([n 2]) (if (= n 0) (negate 5) (down (- n 1)))))
       '("|(down 2)" "|(down 1)" "|(down 0)" "|(negate 5)" "|-5"))
(check (list-ref (shown (size (vector->list (make-vector 11 0)))) 11) "| | | |[11](size ())")
(check (shown ((trace-lambda both (a . b) (values a b)) 1 "s")) '("|(both 1 \"s\")" "|1" " (\"s\")"))
(check (shown ((trace-case-lambda none [(x) x] [() (values)]))) '("|(none)" "|*** no values ***"))
(check (shown (trace-do ([i 0 (+ i 1)] [same 'x]) ((= i 1) same))) '("|(do 0 x)" "|(do 1 x)" "|x"))
(check (shown (call/cc (trace-lambda leave (k) (k 0))) (negate 1))
       '("|(leave #<continuation>)" "|(negate 1)" "|-1"))
(check (shown (parameterize ([trace-print (lambda (datum port) (fprintf port "<~a>~%" datum))]) (negate 1)))
       '("|<(negate 1)>" "|<-1>"))
(check-raises (trace-output-port 5) assertion-violation?)

(parameterize ([interaction-environment (copy-environment (scheme-environment))])
  (check (shown (eval '(let () (trace-define-syntax twice (syntax-rules () [(_ e) (+ e e)])) (twice 2))))
         '("|(twice (twice 2))" "|(+ 2 2)"))
  (eval '(define (halve n) (if (odd? n) n (halve (/ n 2)))))
  (check (eval '(trace halve)) '(halve))
  (check (eval '(begin (trace halve) (trace))) '(halve))
  (check (shown (eval '(halve 6))) '("|(halve 6)" "|(halve 3)" "|3"))
  (check (eval '(untrace)) '(halve))
  (check (shown (eval '(halve 6))) '())
  (check (eval '(begin (trace halve) (set! halve 1) (let ([gone (untrace halve)]) (list gone halve)))) '(() 1))
  (check-raises (eval '(trace halve)) assertion-violation?)
  (check-raises (eval '(trace never-defined)) assertion-violation?))

(finish)
