#!r6rs
;;; The derived forms that need only syntax-rules. A macro that recurs passes the rest of its input on as a dotted
;;; tail, so that a long form expands in linear time.
(library (sickle internal derived)
  (export and or when unless cond case do let* let-values let*-values define-values assert else =>
          define-auxiliary-keywords)
  (import (sickle internal core))

  (define-syntax define-auxiliary-keywords
    (syntax-rules ()
      [(_ keyword ...)
       (begin
         (define-syntax keyword
           (syntax-rules ()
             [(_ . operands) (syntax-error "this keyword has a meaning only inside another form" keyword)]))
         ...)]))

  (define-auxiliary-keywords else =>)

  (define-syntax and
    (syntax-rules ()
      [(_) #t]
      [(_ test) test]
      [(_ test . tests) (if test (and . tests) #f)]))

  (define-syntax or
    (syntax-rules ()
      [(_) #f]
      [(_ test) test]
      [(_ test . tests) (let ([value test]) (if value value (or . tests)))]))

  (define-syntax when
    (syntax-rules ()
      [(_ test expression1 expression2 ...) (if test (begin expression1 expression2 ...))]))

  (define-syntax unless
    (syntax-rules ()
      [(_ test expression1 expression2 ...) (if test (void) (begin expression1 expression2 ...))]))

  (define-syntax assert
    (syntax-rules ()
      [(_ test) (or test (assertion-violation 'assert "assertion failed" 'test))]))

  (define-syntax cond
    (syntax-rules ()
      [(_ clause . clauses) (cond-clauses clause . clauses)]))

  (define-syntax cond-clauses
    (syntax-rules (else =>)
      [(_) (void)]
      [(_ (else expression1 expression2 ...)) (begin expression1 expression2 ...)]
      [(_ (else . body)) (syntax-error "an else clause needs one or more expressions" (else . body))]
      [(_ (else . body) . clauses) (syntax-error "the else clause must be the last" (else . body))]
      [(_ (test => receiver) . clauses) (let ([value test]) (if value (receiver value) (cond-clauses . clauses)))]
      [(_ (test => . receivers) . clauses)
       (syntax-error "=> must be followed by exactly one expression" (test => . receivers))]
      [(_ (test)) test]
      [(_ (test) . clauses) (or test (cond-clauses . clauses))]
      [(_ (test expression ...) . clauses) (if test (begin expression ...) (cond-clauses . clauses))]
      [(_ clause . clauses) (syntax-error "a cond clause must be (test expression ...)" clause)]
      [(_ . tail) (syntax-error "the clauses of cond must form a proper list" tail)]))

  (define-syntax case
    (syntax-rules ()
      [(_ key clause . clauses) (let ([value key]) (case-clauses value clause . clauses))]))

  (define-syntax case-clauses
    (syntax-rules (else)
      [(_ value) (void)]
      [(_ value (else . body)) (case-body value else . body)]
      [(_ value (else . body) . clauses) (syntax-error "the else clause must be the last" (else . body))]
      [(_ value ((datum ...) . body) . clauses)
       (if (one-of? value datum ...) (case-body value (datum ...) . body) (case-clauses value . clauses))]
      [(_ value clause . clauses) (syntax-error "a case clause must be ((datum ...) expression ...)" clause)]
      [(_ value . tail) (syntax-error "the clauses of case must form a proper list" tail)]))

  (define-syntax case-body
    (syntax-rules (=>)
      [(_ value data => receiver) (receiver value)]
      [(_ value data => . receivers)
       (syntax-error "=> must be followed by exactly one expression" (data => . receivers))]
      [(_ value data expression1 expression2 ...) (begin expression1 expression2 ...)]
      [(_ value data . body) (syntax-error "a case clause needs one or more expressions" (data . body))]))

  (define-syntax one-of?
    (syntax-rules ()
      [(_ value) #f]
      [(_ value datum) (eqv? value 'datum)]
      [(_ value datum . data) (if (eqv? value 'datum) #t (one-of? value . data))]))

  (define-syntax do
    (syntax-rules ()
      [(_ ([variable init . step] ...) (test result ...) command ...)
       (let do-loop ([variable init] ...)
         (if test
             (do-result result ...)
             (begin command ... (do-loop (do-step variable init . step) ...))))]))

  (define-syntax do-result
    (syntax-rules ()
      [(_) (void)]
      [(_ . results) (begin . results)]))

  (define-syntax do-step
    (syntax-rules ()
      [(_ variable init) variable]
      [(_ variable init step) step]
      [(_ . binding) (syntax-error "a do binding must be (variable init) or (variable init step)" binding)]))

  (define-syntax let*
    (syntax-rules ()
      [(_ ([variable init] ...) body1 body2 ...) (nest let ([variable init] ...) body1 body2 ...)]))

  (define-syntax let*-values
    (syntax-rules ()
      [(_ ([formals init] ...) body1 body2 ...) (nest let-values ([formals init] ...) body1 body2 ...)]))

  ;; One BINDER form for each binding, each inside the one before.
  (define-syntax nest
    (syntax-rules ()
      [(_ binder () . body) (let () . body)]
      [(_ binder (binding) . body) (binder (binding) . body)]
      [(_ binder (binding . bindings) . body) (binder (binding) (nest binder bindings . body))]))

  (define-syntax let-values
    (syntax-rules ()
      [(_ ([formals init]) body1 body2 ...) (call-with-values (lambda () init) (lambda formals body1 body2 ...))]
      [(_ ([formals init] ...) body1 body2 ...) (receive-each ([formals init] ...) () (body1 body2 ...))]))

  ;; No init may see another's variables, so the values go to temporaries, and ALIASES names them at the end.
  (define-syntax receive-each
    (syntax-rules ()
      [(_ () aliases body) (let aliases . body)]
      [(_ ([formals init] . bindings) aliases body) (receive-one formals () init bindings aliases body)]))

  (define-syntax receive-one
    (syntax-rules ()
      [(_ () temporaries init bindings aliases body)
       (call-with-values (lambda () init) (lambda temporaries (receive-each bindings aliases body)))]
      [(_ (variable . formals) (temporary ...) init bindings aliases body)
       (receive-one formals (temporary ... value) init bindings ([variable value] . aliases) body)]
      [(_ rest (temporary ...) init bindings aliases body)
       (call-with-values (lambda () init)
         (lambda (temporary ... . others) (receive-each bindings ([rest others] . aliases) body)))]))

  ;; The values wait in a vector, so that no variable is assigned and a library can export them all.
  (define-syntax define-values
    (syntax-rules ()
      [(_ (variable ...) init) (define-from-values (variable ...) (variable ...) init)]
      [(_ (variable ... . rest) init) (define-from-values (variable ... . rest) (variable ... rest) init)]))

  (define-syntax define-from-values
    (syntax-rules ()
      [(_ formals variables init)
       (begin
         (define results (call-with-values (lambda () init) (lambda formals (vector . variables))))
         (define-elements results () . variables))]))

  ;; ONES has a 1 for each element already taken; the compiler folds their sum.
  (define-syntax define-elements
    (syntax-rules ()
      [(_ results ones) (begin)]
      [(_ results ones variable . variables)
       (begin
         (define variable (vector-ref results (+ 0 . ones)))
         (define-elements results (1 . ones) . variables))])))
