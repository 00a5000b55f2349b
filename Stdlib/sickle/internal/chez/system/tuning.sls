#!r6rs
;;; The parameters that tune Chez Scheme's compiler. Each checks and keeps its value. Only debug-level
;;; and generate-inspector-information have an effect.
(library (sickle internal chez system tuning)
  (export commonization-level compile-interpret-simple compile-omit-concatenate-support compile-procedure-realm
          cp0-effort-limit cp0-outer-unroll-limit cp0-score-limit debug-level enable-arithmetic-left-associative
          enable-cross-library-optimization enable-error-source-expression enable-type-recovery
          enable-unsafe-application enable-unsafe-variable-reference expand-omit-library-invocations
          generate-inspector-information generate-interrupt-trap generate-procedure-source-information run-cp0
          subset-mode undefined-variable-warnings current-generate-id eval-syntax-expanders-when)
  (import (rnrs) (sickle internal chez system arguments)
          (only (sickle internal core) gensym $debug-level-parameter $inspector-information-parameter $parameter-view))

  (define (level-parameter who initial highest)
    (checked-parameter who initial (lambda (level) (and (fixnum? level) (<= 0 level highest)))
                       (string-append "an integer from 0 to " (number->string highest))))

  (define (limit-parameter who initial)
    (checked-parameter who initial (lambda (limit) (and (fixnum? limit) (>= limit 0))) "a nonnegative fixnum"))

  (define commonization-level (level-parameter 'commonization-level 0 9))
  (define debug-level
    ($parameter-view ($debug-level-parameter)
      (lambda (level) (insist 'debug-level (lambda (level) (memv level '(0 1 2 3))) level "an integer from 0 to 3"))))

  (define cp0-effort-limit (limit-parameter 'cp0-effort-limit 200))
  (define cp0-outer-unroll-limit (limit-parameter 'cp0-outer-unroll-limit 0))
  (define cp0-score-limit (limit-parameter 'cp0-score-limit 20))
  (define run-cp0 (procedure-parameter 'run-cp0 (lambda (cp0 code) (cp0 (cp0 code)))))

  (define compile-procedure-realm
    (checked-parameter 'compile-procedure-realm #f (lambda (realm) (or (not realm) (symbol? realm))) "#f or a symbol"))
  (define subset-mode (checked-parameter 'subset-mode #f (lambda (mode) (memq mode '(#f system))) "#f or system"))

  (define current-generate-id
    (procedure-parameter 'current-generate-id (lambda (name) (gensym (symbol->string name)))))

  (define (situation? name) (memq name '(compile load eval visit revisit)))

  (define eval-syntax-expanders-when
    (checked-parameter 'eval-syntax-expanders-when '(compile load eval)
                       (lambda (names) (and (list? names) (for-all situation? names))) "a list of situations"))

  (define compile-interpret-simple (flag-parameter #t))
  (define compile-omit-concatenate-support (flag-parameter #f))
  (define enable-arithmetic-left-associative (flag-parameter #f))
  (define enable-cross-library-optimization (flag-parameter #t))
  (define enable-error-source-expression (flag-parameter #t))
  (define enable-type-recovery (flag-parameter #t))
  (define enable-unsafe-application (flag-parameter #f))
  (define enable-unsafe-variable-reference (flag-parameter #f))
  (define expand-omit-library-invocations (flag-parameter #f))
  (define generate-inspector-information
    ($parameter-view ($inspector-information-parameter) (lambda (value) (and value #t))))
  (define generate-interrupt-trap (flag-parameter #t))
  (define generate-procedure-source-information (flag-parameter #f))
  (define undefined-variable-warnings (flag-parameter #f)))
