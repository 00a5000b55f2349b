#!r6rs
;;; eval and expand, and the parameters that stand between them and the compiler.
(library (sickle internal chez system evaluation)
  (export eval compile interpret current-eval expand sc-expand current-expand expand/optimize
          expand-output expand/optimize-output optimize-level takes-syntax-objects?)
  (import (rnrs)
          (only (sickle internal core) $compile $top-level-expand $optimize-level-parameter)
          (sickle internal chez system arguments)
          (only (sickle internal chez system environments) environment? interaction-environment)
          (only (sickle internal chez system search) install-library-search!))

  (define optimize-level ($optimize-level-parameter))

  (define (output-parameter who)
    (checked-parameter who #f (lambda (port) (or (not port) (and (output-port? port) (textual-port? port))))
                       "#f or a textual output port"))

  (define expand-output (output-parameter 'expand-output))
  (define expand/optimize-output (output-parameter 'expand/optimize-output))

  (define-syntax define-evaluator
    (syntax-rules ()
      [(_ (who form scope) body ...)
       (define who
         (case-lambda
           [(form) (who form (interaction-environment))]
           [(form scope)
            (insist 'who environment? scope "an environment")
            body ...]))]))

  ;; The flags tell Chez Scheme's expander of its caller, and make no difference here.
  (define sc-expand
    (case-lambda
      [(form) (sc-expand form (interaction-environment))]
      [(form scope . flags) ($top-level-expand form (insist 'sc-expand environment? scope "an environment") #f)]))

  (define current-expand (procedure-parameter 'current-expand sc-expand))

  (define-evaluator (expand form scope)
    ((current-expand) form scope))

  (define (customized form scope)
    (if (eq? (current-expand) sc-expand) form (expand form scope)))

  (define-evaluator (expand/optimize form scope)
    ($top-level-expand (customized form scope) scope #t))

  (define (shown form scope port expand)
    (if port
        (let ([expansion (expand form scope)])
          (write expansion port)
          (newline port)
          expansion)
        form))

  (define (run form scope)
    (let* ([form (if (expand-output) (shown form scope (expand-output) expand) (customized form scope))]
           [form (shown form scope (expand/optimize-output) (lambda (form scope) ($top-level-expand form scope #t)))])
      (($compile form scope))))

  (define-evaluator (compile form scope) (run form scope))

  (define-evaluator (interpret form scope) (run form scope))

  (define current-eval (procedure-parameter 'current-eval compile))

  (define eval
    (case-lambda
      [(form) ((current-eval) form)]
      [(form scope) ((current-eval) form (insist 'eval environment? scope "an environment"))]))

  ;; Whether a form given to eval reaches the compiler without passing through a user's procedure.
  (define (takes-syntax-objects?)
    (and (or (eq? (current-eval) compile) (eq? (current-eval) interpret)) (eq? (current-expand) sc-expand)))

  (install-library-search!))
