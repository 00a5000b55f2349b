#!r6rs
;;; Dynamic extents: winding, guards and parameters. A continuation restores the handlers and parameter bindings by
;;; itself. Multiple values travel as one object, so a variable named `results` here holds however many there are.
(library (sickle internal control)
  (export (rename (call-with-current-continuation call/cc)) dynamic-wind guard make-parameter parameterize)
  (import (sickle internal core) (sickle internal derived))

  (define (check-procedure who argument)
    (unless (procedure? argument)
      (assertion-violation who "not a procedure" argument)))

  (define (dynamic-wind before thunk after)
    (check-procedure 'dynamic-wind before)
    (check-procedure 'dynamic-wind thunk)
    (check-procedure 'dynamic-wind after)
    ($call-winder before)
    ($push-winder! before after)
    (let ([results (thunk)])
      ($pop-winder!)
      ($call-winder after)
      results))

  (define-syntax guard
    (syntax-rules ()
      [(_ (variable clause1 clause2 ...) body1 body2 ...)
       (guard-thunk (lambda () body1 body2 ...) variable clause1 clause2 ...)]))

  ;; Clauses that take everything never raise again, so they do not need the continuation of the raise.
  (define-syntax guard-thunk
    (syntax-rules (else)
      [(_ thunk variable clause ... (else . body))
       (call-catching thunk (lambda (variable) (cond clause ... (else . body))))]
      [(_ thunk variable clause ... (#t . body))
       (call-catching thunk (lambda (variable) (cond clause ... (#t . body))))]
      [(_ thunk variable clause ...)
       (call-guarded thunk (lambda (variable decline) (cond clause ... (else (decline #f)))))]))

  ;; A handler leaves with a pair that starts with CLAUSES. The body cannot return one: it never sees that procedure.
  (define (caught? results clauses)
    (and (pair? results) (eq? (car results) clauses)))

  (define (call-catching thunk clauses)
    (let ([results (call-with-current-continuation
                     (lambda (leave)
                       (with-exception-handler (lambda (payload) (leave (cons clauses payload))) thunk)))])
      (if (caught? results clauses)
          (clauses (cdr results))
          results)))

  ;; CLAUSES also gets a continuation that goes back into the handler, to raise the payload again from there.
  (define (call-guarded thunk clauses)
    (let ([results (call-with-current-continuation
                     (lambda (leave)
                       (with-exception-handler
                         (lambda (payload)
                           (call-with-current-continuation
                             (lambda (decline) (leave (cons clauses (cons payload decline)))))
                           (raise-continuable payload))
                         thunk)))])
      (if (caught? results clauses)
          (clauses (car (cdr results)) (cdr (cdr results)))
          results)))

  (define make-parameter
    (case-lambda
      [(value) ($make-parameter value #f)]
      [(value converter)
       (check-procedure 'make-parameter converter)
       ($make-parameter (converter value) converter)]))

  (define-syntax parameterize
    (syntax-rules ()
      [(_ ([parameter value]) body1 body2 ...) (call-with-parameter parameter value (lambda () body1 body2 ...))]
      [(_ ([parameter value] ...) body1 body2 ...)
       (call-with-parameters (list (cons parameter value) ...) (lambda () body1 body2 ...))]))

  (define (convert parameter value)
    (let ([converter ($parameter-converter parameter)])
      (if converter (converter value) value)))

  (define (call-then-restore thunk outer)
    (let ([results (thunk)])
      ($restore-parameter-bindings! outer)
      results))

  ;; Any other procedure that reads with no argument and sets with one can stand for a parameter, as in Chez Scheme.
  (define (call-swapping accessor value thunk)
    (define (swap!)
      (let ([old (accessor)])
        (accessor value)
        (set! value old)))
    (unless (procedure? accessor)
      (assertion-violation 'parameterize "not a parameter" accessor))
    (dynamic-wind swap! thunk swap!))

  (define (call-with-parameter parameter value thunk)
    (if ($parameter? parameter)
        (let* ([converted (convert parameter value)] [outer ($parameter-bindings)])
          ($bind-parameter! parameter converted)
          (call-then-restore thunk outer))
        (call-swapping parameter value thunk)))

  ;; Converts on the way down and binds on the way back, so that no converter sees a new binding.
  (define (call-with-parameters settings thunk)
    (define (bind settings)
      (if (null? settings)
          thunk
          (let ([parameter (car (car settings))] [value (cdr (car settings))])
            (if ($parameter? parameter)
                (let* ([converted (convert parameter value)] [body (bind (cdr settings))])
                  ($bind-parameter! parameter converted)
                  body)
                (let ([body (bind (cdr settings))])
                  (lambda () (call-swapping parameter value body)))))))
    (let ([outer ($parameter-bindings)])
      (call-then-restore (bind settings) outer))))
