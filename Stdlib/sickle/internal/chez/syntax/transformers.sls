#!r6rs
;;; Chez Scheme's conveniences for writing macros.
(library (sickle internal chez syntax transformers)
  (export (rename (chez:syntax-rules syntax-rules) (syntax->datum syntax-object->datum)
                  (datum->syntax datum->syntax-object) (free-identifier=? literal-identifier=?))
          datum with-implicit syntax->list syntax->vector syntax-error make-compile-time-value compile-time-value?
          compile-time-value-value)
  (import (rnrs)
          (only (sickle internal core) make-compile-time-value compile-time-value? compile-time-value-value))

  ;; Without fenders the transformer stays data, which needs no code.
  (define-syntax chez:syntax-rules
    (syntax-rules ()
      [(_ literals (pattern template) ...) (syntax-rules literals (pattern template) ...)]
      [(_ literals rule ...) (rules->cases literals (rule ...) ())]))

  (define-syntax rules->cases
    (syntax-rules ()
      [(_ literals () clauses) (lambda (form) (syntax-case form literals . clauses))]
      [(_ literals ([(keyword . pattern) template] . rules) (clause ...))
       (rules->cases literals rules (clause ... [(_ . pattern) #'template]))]
      [(_ literals ([(keyword . pattern) fender template] . rules) (clause ...))
       (rules->cases literals rules (clause ... [(_ . pattern) fender #'template]))]
      [(_ literals (rule . rules) clauses) (syntax-rules literals rule)]))

  (define-syntax datum
    (syntax-rules ()
      [(_ template) (syntax->datum (syntax template))]))

  (define-syntax with-implicit
    (syntax-rules ()
      [(_ (context name ...) body1 body2 ...)
       (let ([anchor (syntax context)])
         (with-syntax ([name (datum->syntax anchor 'name)] ...) body1 body2 ...))]))

  (define (syntax->list form)
    (syntax-case form ()
      [(element ...) #'(element ...)]
      [_ (assertion-violation 'syntax->list "not syntax for a proper list" form)]))

  (define (syntax->vector form)
    (syntax-case form ()
      [#(element ...) (list->vector #'(element ...))]
      [_ (assertion-violation 'syntax->vector "not syntax for a vector" form)]))

  (define (syntax-error form . texts)
    (for-each (lambda (text) (unless (string? text) (assertion-violation 'syntax-error "not a string" text))) texts)
    (raise (condition (make-syntax-violation form #f)
                      (make-message-condition (if (null? texts) "invalid syntax" (apply string-append texts)))))))
