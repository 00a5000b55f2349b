#!r6rs
;;; load and its kin, for source files and object files alike.
(library (sickle internal chez system loading)
  (export load load-library load-program visit revisit verify-loadability
          load-compiled-from-port visit-compiled-from-port revisit-compiled-from-port)
  (import (rnrs)
          (only (sickle internal core) $compile $read-source $object-open $object-link $object-verify $top-level-cell)
          (only (sickle internal control) parameterize)
          (sickle internal chez system arguments)
          (only (sickle internal chez system environments) interaction-environment scheme-environment)
          (only (sickle internal chez system evaluation) eval compile takes-syntax-objects?)
          (only (sickle internal chez system search) library-directories)
          (sickle internal chez system sources))

  (define (nothing) (if #f #f))

  ;; A step is what one form was compiled to. SITUATION is load, visit or revisit.
  (define (run-step step situation)
    (let ([meant-for (vector-ref step 0)] [defined (vector-ref step 1)] [thunk (vector-ref step 2)]
          [form (vector-ref step 3)])
      (define (declare!) (for-each (lambda (name) ($top-level-cell name (interaction-environment) #t)) defined))
      (cond [(or (eq? situation meant-for) (eq? situation 'load) (and (eq? meant-for 'load) (eq? situation 'revisit)))
             (declare!)
             (if thunk (thunk) (compile form))]
            [(not (eq? meant-for 'load)) (nothing)]
            [thunk (declare!)]
            [else ($compile form (interaction-environment)) (nothing)])))

  ;; The values of the last call.
  (define (run-each run items)
    (cond [(null? items) (nothing)]
          [(null? (cdr items)) (run (car items))]
          [else (run (car items)) (run-each run (cdr items))]))

  (define (run-parts who parts situation)
    (run-each (lambda (part) (run-each (lambda (step) (run-step step situation)) ($object-link who part))) parts))

  ;; An empty file is what no forms compile to.
  (define (parts-of who bytes name)
    (cond [($object-open who bytes name)]
          [(= (bytevector-length bytes) 0) '()]
          [else (assertion-violation who "not an object file" name)]))

  ;; The file is read and closed first, so that an escape or a re-entry never meets an open or a closed port.
  (define (load-file who name run-source)
    (with-source-path who name
      (lambda (path)
        (let* ([bytes (file-content who path)] [parts ($object-open who bytes path)])
          (if parts
              (run-parts who parts 'load)
              (run-source ($read-source who bytes path)))
          (nothing)))))

  ;; The compiler gets forms that know their places, for its messages. A user's procedure gets plain data.
  (define (eval-located form . scope)
    (apply eval (if (takes-syntax-objects?) form (syntax->datum form)) scope))

  (define (plain-evaluator who evaluate)
    (insist who procedure? evaluate "a procedure")
    (lambda (form) (evaluate (syntax->datum form))))

  (define-syntax define-loader
    (syntax-rules ()
      [(_ who usual-evaluator arrange)
       (define who
         (let ([run (lambda (name evaluate)
                      (load-file 'who name (lambda (forms) (for-each evaluate (arrange forms)))))])
           (case-lambda
             [(name) (run name usual-evaluator)]
             [(name evaluate) (run name (plain-evaluator 'who evaluate))])))]))

  (define-loader load eval-located values)
  (define-loader load-library eval-located values)
  (define-loader load-program
    (lambda (form) (eval-located form (scheme-environment)))
    (lambda (forms) (list (cons 'top-level-program forms))))

  (define (run-object who name)
    (with-source-path who name
      (lambda (path)
        (run-parts who (parts-of who (file-content who path) path) who)
        (nothing))))

  (define (visit name) (run-object 'visit name))

  (define (revisit name) (run-object 'revisit name))

  (define (run-port who port situation)
    (insist who (lambda (port) (and (input-port? port) (binary-port? port))) port "a binary input port")
    (run-parts who (parts-of who (port-content port) "port") situation))

  (define load-compiled-from-port
    (case-lambda
      [(port) (run-port 'load-compiled-from-port port 'load)]
      [(port externals)
       (insist 'load-compiled-from-port vector? externals "a vector")
       (load-compiled-from-port port)]))

  (define (visit-compiled-from-port port) (run-port 'visit-compiled-from-port port 'visit))

  (define (revisit-compiled-from-port port) (run-port 'revisit-compiled-from-port port 'revisit))

  ;; An input is a file's name, or a pair of that and the library directories to load it with.
  (define (verify-loadability situation . inputs)
    (define who 'verify-loadability)
    (define (verify path)
      (for-each (lambda (part) ($object-verify who part)) (parts-of who (file-content who path) path)))
    (insist who (lambda (situation) (memq situation '(load visit revisit))) situation "load, visit or revisit")
    (for-each (lambda (input)
                (parameterize ([library-directories (if (pair? input) (cdr input) (library-directories))])
                  (with-source-path who (if (pair? input) (car input) input) verify)))
              inputs)))
