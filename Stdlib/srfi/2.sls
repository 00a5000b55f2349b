#!r6rs
;;; SRFI 2: an `and` whose tests may name their values.
(library (srfi :2)
  (export and-let*)
  (import (rnrs))

  (define-syntax and-let*
    (lambda (form)
      ;; Without a body, the last claw is in tail position and gives the result.
      (define (chain claws body)
        (define (link name test)
          (if (and (null? (cdr claws)) (null? body))
              test
              #`(let ([#,name #,test]) (and #,name #,(chain (cdr claws) body)))))
        (cond [(pair? claws)
               (syntax-case (car claws) ()
                 [(name test) (identifier? #'name) (link #'name #'test)]
                 [(test) (link #'value #'test)]
                 [name (identifier? #'name) (link #'value #'name)]
                 [claw (syntax-violation #f "expected (name test), (test) or a variable" form #'claw)])]
              [(null? body) #'#t]
              [else #`(let () #,@body)]))
      (syntax-case form ()
        [(_ (claw ...) body ...) (chain #'(claw ...) #'(body ...))]))))
