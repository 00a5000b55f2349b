#!r6rs
;;; Environments, and the variables and keywords at their top levels.
(library (sickle internal chez system environments)
  (export interaction-environment scheme-environment ieee-environment copy-environment
          environment? environment-mutable? environment-symbols
          define-top-level-value set-top-level-value! top-level-value top-level-bound? top-level-mutable?
          define-top-level-syntax top-level-syntax top-level-syntax?)
  (import (rnrs) (only (rnrs eval) environment)
          (only (sickle internal core) $cell? $cell-ref $cell-set! $cell-define! $compile $top-level-lookup
                $top-level-cell $top-level-binding $top-level-bind! $top-level-copy $interaction-environment-parameter
                $unbound-message environment? environment-mutable? environment-symbols)
          (sickle internal chez system arguments))

  (define interaction-environment ($interaction-environment-parameter))

  (define built-in #f)

  (define (scheme-environment)
    (unless built-in (set! built-in (environment '(chezscheme))))
    built-in)

  (define (ieee-environment)
    (environment
      '(except (scheme r5rs) call-with-values char-ready? define-syntax dynamic-wind eval interaction-environment
               let-syntax letrec-syntax load null-environment scheme-report-environment syntax-rules values
               with-input-from-file with-output-to-file)))

  (define copy-environment
    (case-lambda
      [(original) (copy-environment original #t)]
      [(original mutable?) (copy original mutable? #f)]
      [(original mutable? names)
       (insist 'copy-environment (lambda (names) (and (list? names) (for-all symbol? names))) names "a list of symbols")
       (copy original mutable? names)]))

  (define (copy original mutable? names)
    ($top-level-copy (insist 'copy-environment environment? original "an environment") mutable? names))

  ;; A procedure whose first argument is a symbol, and whose last is an environment that may be left out.
  (define-syntax define-top-level-operation
    (syntax-rules ()
      [(_ (who name argument ... scope) body ...)
       (define who
         (case-lambda
           [(name argument ...) (who name argument ... (interaction-environment))]
           [(name argument ... scope)
            (insist 'who symbol? name "a symbol")
            (insist 'who environment? scope "an environment")
            body ...]))]))

  (define (insist-mutable who scope)
    (insist who environment-mutable? scope "a mutable environment"))

  (define-top-level-operation (define-top-level-value name value scope)
    (insist-mutable 'define-top-level-value scope)
    ($cell-define! ($top-level-cell name scope #t) value))

  (define-top-level-operation (set-top-level-value! name value scope)
    (unless (top-level-mutable? name scope)
      (assertion-violation 'set-top-level-value! "not a mutable variable" name))
    (let ([found ($top-level-lookup name scope)])
      (if ($cell? found)
          ($cell-set! found value)
          (define-top-level-value name value scope))))

  (define-top-level-operation (top-level-value name scope)
    (let ([found ($top-level-lookup name scope)])
      (case found
        [(import) (($compile name scope))]
        [(keyword) (assertion-violation 'top-level-value "not a variable" name)]
        [(unbound)
         (raise (condition (make-assertion-violation) (make-undefined-violation) (make-who-condition 'top-level-value)
                           (make-message-condition ($unbound-message name)) (make-irritants-condition (list name))))]
        [else ($cell-ref found)])))

  (define-top-level-operation (top-level-bound? name scope)
    (not (memq ($top-level-lookup name scope) '(keyword unbound))))

  (define-top-level-operation (top-level-mutable? name scope)
    (and (environment-mutable? scope) (not (memq ($top-level-lookup name scope) '(keyword import)))))

  (define-top-level-operation (define-top-level-syntax name binding scope)
    (insist-mutable 'define-top-level-syntax scope)
    (unless ($top-level-bind! name binding scope)
      (assertion-violation 'define-top-level-syntax "not a transformer or a binding" binding)))

  (define-top-level-operation (top-level-syntax name scope)
    (unless (top-level-syntax? name scope)
      (assertion-violation 'top-level-syntax "not bound" name))
    ($top-level-binding name scope))

  ;; In a mutable environment, a name with no other meaning is a variable.
  (define-top-level-operation (top-level-syntax? name scope)
    (or (environment-mutable? scope) (not (eq? ($top-level-lookup name scope) 'unbound)))))
