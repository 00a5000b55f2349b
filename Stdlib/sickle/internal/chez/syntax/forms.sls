#!r6rs
;;; Chez Scheme's derived binding forms and conditionals.
(library (sickle internal chez syntax forms)
  (export (rename (chez:case case)) exclusive-cond record-case rec fluid-let pariah meta-cond eval-when
          internal-defines-as-letrec*)
  (import (sickle internal core) (sickle internal derived) (only (rnrs) dynamic-wind for-all memq) (srfi :31))

  (define internal-defines-as-letrec* ($internal-defines-parameter))

  (define-syntax fluid-let
    (syntax-rules ()
      [(_ () body1 body2 ...) (let () body1 body2 ...)]
      [(_ ([variable init] ...) body1 body2 ...) (swap-around ([variable init] ...) () (body1 body2 ...))]))

  ;; Gives each variable a place, OTHER, for the value that it does not have at the moment.
  (define-syntax swap-around
    (syntax-rules ()
      [(_ ([variable init] . bindings) (done ...) body) (swap-around bindings (done ... [variable other init]) body)]
      [(_ () ([variable other init] ...) body)
       (let ([other init] ...)
         (let ([swap! (lambda () (let ([held variable]) (set! variable other) (set! other held)) ...)])
           (dynamic-wind swap! (lambda () . body) swap!)))]))

  (define-syntax pariah
    (syntax-rules ()
      [(_ expression1 expression2 ...) (begin expression1 expression2 ...)]))

  (define-syntax exclusive-cond
    (syntax-rules ()
      [(_ clause1 clause2 ...) (cond clause1 clause2 ...)]))

  (define-syntax chez:case
    (syntax-rules ()
      [(_ key clause . clauses) (let ([value key]) (case-clauses value clause . clauses))]))

  (define-syntax case-clauses
    (syntax-rules (else)
      [(_ value) (void)]
      [(_ value (else expression1 expression2 ...)) (begin expression1 expression2 ...)]
      [(_ value (else . body) clause . clauses) (syntax-error "the else clause must be the last" (else . body))]
      [(_ value (keys expression1 expression2 ...) . clauses)
       (if (matches? value keys) (begin expression1 expression2 ...) (case-clauses value . clauses))]
      [(_ value clause . clauses) (syntax-error "a case clause must be (keys expression ...)" clause)]
      [(_ value . tail) (syntax-error "the clauses of case must form a proper list" tail)]))

  ;; KEYS is a list, or one key that is not. They are compared by equal?, or by eqv? where that is the same.
  (define-syntax matches?
    (lambda (form)
      (define (test value key)
        (let ([datum (syntax->datum key)])
          (list (if (or (symbol? datum) (number? datum) (char? datum) (boolean? datum) (null? datum)) #'eqv? #'equal?)
                value
                (list #'quote key))))
      (define (any value keys)
        (syntax-case keys ()
          [() #f]
          [(key) (test value #'key)]
          [(key . others) (list #'if (test value #'key) #t (any value #'others))]))
      (syntax-case form ()
        [(_ value (key ...)) (any #'value #'(key ...))]
        [(_ value key) (test #'value #'key)])))

  (define-syntax record-case
    (syntax-rules ()
      [(_ record clause ...) (let ([value record]) (record-clauses value (car value) clause ...))]))

  (define-syntax record-clauses
    (syntax-rules (else)
      [(_ value tag) (void)]
      [(_ value tag (else body1 body2 ...)) (let () body1 body2 ...)]
      [(_ value tag (keys formals body1 body2 ...) . clauses)
       (if (matches? tag keys)
           (take-fields (cdr value) formals () (body1 body2 ...))
           (record-clauses value tag . clauses))]
      [(_ value tag clause . clauses) (syntax-error "a record-case clause must be (keys formals body ...)" clause)]))

  ;; Fields beyond the formals are ignored.
  (define-syntax take-fields
    (syntax-rules ()
      [(_ fields () bindings body) (let bindings . body)]
      [(_ fields (name . formals) (binding ...) body)
       (let ([rest fields]) (take-fields (cdr rest) formals (binding ... [name (car rest)]) body))]
      [(_ fields name (binding ...) body) (let (binding ... [name fields]) . body)]))

  ;; An empty cond-expand is nothing among definitions, and an unspecified value as an expression.
  (define-syntax meta-cond
    (syntax-rules (else)
      [(_ [test form1 form2 ...] ... [else last1 last2 ...])
       (choose (test ...) ((begin form1 form2 ...) ... (begin last1 last2 ...)))]
      [(_ [test form1 form2 ...] ...) (choose (test ...) ((begin form1 form2 ...) ... (cond-expand)))]))

  ;; The branches are operands of the chosen macro, so that their definitions keep their own context.
  (define-syntax choose
    (syntax-rules ()
      [(_ () (branch)) branch]
      [(_ (test . tests) (branch . branches))
       (let-syntax ([pick (if test (syntax-rules () [(_ yes no) yes]) (syntax-rules () [(_ yes no) no]))])
         (pick branch (choose tests branches)))]))

  ;; Code is always expanded as if it were loaded from source, so only `eval` counts.
  (define-syntax eval-when
    (lambda (form)
      (syntax-case form ()
        [(_ (situation ...) body ...)
         (let ([situations (syntax->datum #'(situation ...))])
           (unless (for-all (lambda (name) (memq name '(eval compile load visit revisit))) situations)
             (syntax-violation #f "a situation must be eval, compile, load, visit or revisit" form))
           (if (memq 'eval situations) #'(cond-expand [else body ...]) #'(cond-expand)))]
        [_ (syntax-violation #f "expected (eval-when (situation ...) form ...)" form)]))))
