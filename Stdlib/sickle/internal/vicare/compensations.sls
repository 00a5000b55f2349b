#!r6rs
;;; Clean-up that runs once, however control leaves: unwind-protect, and stacks of compensations.
(library (sickle internal vicare compensations)
  (export unwind-protect with-compensations with-compensations/on-error compensate with push-compensation
          push-compensation-thunk run-compensations call-compensated)
  (import (rnrs) (sickle internal arguments) (only (sickle internal control) make-parameter parameterize)
          (only (sickle internal core) void))

  (define-syntax unwind-protect
    (syntax-rules ()
      [(_ body clean-up1 clean-up2 ...) (call-protected (lambda () body) (lambda () clean-up1 clean-up2 ...))]))

  ;; Control may leave more than once: a guard that declines a condition goes back in to raise it again.
  (define (call-protected body clean-up)
    (let ([pending? #t])
      (dynamic-wind void body (lambda () (when pending? (set! pending? #f) (clean-up))))))

  (define-record-type stack
    (nongenerative vicare:compensation-stack)
    (sealed #t)
    (fields (mutable thunks)))

  (define current-stack (make-parameter #f))

  (define (open-stack who)
    (or (current-stack) (assertion-violation who "not inside with-compensations")))

  (define (push! stack thunk)
    (stack-thunks-set! stack (cons thunk (stack-thunks stack))))

  ;; A release that fails must not keep the older ones from running.
  (define (run! stack)
    (let ([thunks (stack-thunks stack)])
      (unless (null? thunks)
        (stack-thunks-set! stack (cdr thunks))
        (guard (ignored [else #f]) ((car thunks)))
        (run! stack))))

  (define (call-with-stack body)
    (let ([stack (make-stack '())])
      (parameterize ([current-stack stack])
        (dynamic-wind void body (lambda () (run! stack))))))

  (define (call-then-drop-compensations body)
    (let-values ([results (body)])
      (stack-thunks-set! (current-stack) '())
      (apply values results)))

  (define-syntax with-compensations
    (syntax-rules ()
      [(_ body1 body2 ...) (call-with-stack (lambda () body1 body2 ...))]))

  (define-syntax with-compensations/on-error
    (syntax-rules ()
      [(_ body1 body2 ...) (with-compensations (call-then-drop-compensations (lambda () body1 body2 ...)))]))

  ;; The stack is found first, so that nothing is allocated which could not be released.
  (define (call-compensated who allocate release)
    (let ([stack (open-stack who)])
      (let-values ([results (allocate)])
        (push! stack release)
        (apply values results))))

  (define-syntax with
    (lambda (form) (syntax-violation 'with "allowed only as the last clause of compensate" form)))

  (define-syntax compensate
    (syntax-rules (with)
      [(_ allocate1 allocate2 ... (with release1 release2 ...))
       (call-compensated 'compensate (lambda () allocate1 allocate2 ...) (lambda () release1 release2 ...))]))

  (define-syntax push-compensation
    (syntax-rules ()
      [(_ release1 release2 ...) (push! (open-stack 'push-compensation) (lambda () release1 release2 ...))]))

  (define (push-compensation-thunk thunk)
    (check-argument 'push-compensation-thunk procedure? thunk "a procedure")
    (push! (open-stack 'push-compensation-thunk) thunk))

  (define (run-compensations)
    (run! (open-stack 'run-compensations))))
