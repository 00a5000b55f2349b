#!r6rs
;;; The names of R5RS. R7RS, appendix A.
(library (scheme r5rs)
  (export * + - ... / < <= = => > >= _ abs acos and angle append apply asin assq assv atan begin boolean? caaaar
          caaadr caaar caadar caaddr caadr caar cadaar cadadr cadar caddar cadddr caddr cadr
          call-with-current-continuation call-with-input-file call-with-values car case cdaaar cdaadr cdaar cdadar
          cdaddr cdadr cdar cddaar cddadr cddar cdddar cddddr cdddr cddr cdr ceiling char->integer char-alphabetic?
          char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? char-downcase char-lower-case? char-ready? char-upcase
          char-upper-case? char-whitespace? char<=? char<? char=? char>=? char>? char? close-input-port
          close-output-port complex? cond cons cos current-input-port current-output-port define define-syntax delay
          denominator do dynamic-wind else eof-object? eq? equal? eqv? eval even? exact->inexact exact? exp expt
          floor force gcd if imag-part inexact->exact inexact? input-port? integer->char integer?
          interaction-environment lambda lcm length let let* letrec list list->string list->vector list-ref
          list-tail list? load log magnitude make-polar make-rectangular make-string make-vector max memq memv min
          modulo negative? newline not null-environment null? number? numerator odd? open-input-file
          or output-port? pair? peek-char positive? procedure? quasiquote quote quotient rational? rationalize read
          read-char real-part real? remainder reverse round set! set-car! set-cdr! sin sqrt string
          string->number string->symbol string-append string-ci<=? string-ci<? string-ci=? string-ci>=? string-ci>?
          string-length string-ref string-set! string<=? string<? string=? string>=?
          string>? string? substring symbol->string symbol? syntax-rules tan truncate unquote unquote-splicing
          values vector vector-length vector-ref vector-set! vector? with-input-from-file
          write-char zero?
          (rename (r7rs:assoc assoc) (r7rs:call-with-output-file call-with-output-file)
                  (r7rs:char-numeric? char-numeric?) (r7rs:display display) (r7rs:for-each for-each)
                  (r7rs:let-syntax let-syntax) (r7rs:letrec-syntax letrec-syntax) (r7rs:map map)
                  (r7rs:member member) (r7rs:number->string number->string)
                  (r7rs:open-output-file open-output-file)
                  (r7rs:scheme-report-environment scheme-report-environment)
                  (r7rs:with-output-to-file with-output-to-file) (r7rs:write write)
                  (r7rs:string->list string->list) (r7rs:string-copy string-copy) (r7rs:string-fill! string-fill!)
                  (r7rs:vector->list vector->list) (r7rs:vector-fill! vector-fill!)))
  (import (sickle internal core) (sickle internal control) (sickle internal derived) (sickle internal eval)
          (sickle internal io) (sickle internal lazy) (sickle internal lists) (sickle internal syntax)))
