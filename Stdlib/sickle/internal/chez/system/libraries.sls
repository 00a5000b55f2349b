#!r6rs
;;; Looking into the libraries that are loaded.
(library (sickle internal chez system libraries)
  (export library-list library-version library-exports library-requirements library-requirements-options
          library-object-filename invoke-library apropos apropos-list)
  (import (rnrs) (only (rnrs eval) environment)
          (only (sickle internal core) $loaded-libraries $describe-library)
          (sickle internal chez system arguments)
          (only (sickle internal chez system environments) environment? environment-symbols interaction-environment
                scheme-environment)
          (only (sickle internal chez system evaluation) compile))

  (define (library-list) ($loaded-libraries))

  (define (exports-of reference) (environment `(library ,reference)))

  ;; Importing it checks the version.
  (define (describe who reference)
    (let ([facts (or ($describe-library reference) (assertion-violation who "not a loaded library" reference))])
      (exports-of reference)
      facts))

  (define (library-version reference) (vector-ref (describe 'library-version reference) 0))

  (define (library-object-filename reference) (vector-ref (describe 'library-object-filename reference) 2))

  (define (library-exports reference)
    (describe 'library-exports reference)
    (environment-symbols (exports-of reference)))

  (define-enumeration library-requirements-option (import visit@visit invoke@visit invoke) library-requirements-options)

  ;; Phases are implicit, so any import but a built-in one may be needed in any of them.
  (define library-requirements
    (case-lambda
      [(reference) (library-requirements reference (library-requirements-options import))]
      [(reference options)
       (unless (enum-set-subset? options (enum-set-universe (library-requirements-options)))
         (assertion-violation 'library-requirements "not a set of library-requirements-options" options))
       (let ([phases (enum-set->list options)] [built-in? cdr])
         (map car (filter (lambda (import) (or (memq 'import phases) (and (pair? phases) (not (built-in? import)))))
                          (vector-ref (describe 'library-requirements reference) 1))))]))

  (define (invoke-library reference)
    (compile `(top-level-program (import (library ,reference))) (scheme-environment))
    (if #f #f))

  (define (contains? text part)
    (let ([size (string-length part)])
      (let next ([start (- (string-length text) size)])
        (and (>= start 0) (or (string=? (substring text start (+ start size)) part) (next (- start 1)))))))

  (define (sorted-by key items)
    (list-sort (lambda (a b) (string<? (key a) (key b))) items))

  ;; The spaces put (rnrs) before (rnrs base).
  (define (library-order entry)
    (call-with-string-output-port
      (lambda (port) (for-each (lambda (part) (write part port) (put-char port #\space)) (car entry)))))

  ;; The names in SCOPE, and a list of each library that has any, followed by its own.
  (define (matches who part scope)
    (let ([part (if (symbol? part) (symbol->string part) (insist who string? part "a symbol or a string"))])
      (define (names-in scope)
        (sorted-by symbol->string
                   (filter (lambda (name) (contains? (symbol->string name) part)) (environment-symbols scope))))
      (values (names-in (insist who environment? scope "an environment"))
              (sorted-by library-order
                         (filter (lambda (entry) (pair? (cdr entry)))
                                 (map (lambda (name) (cons name (names-in (exports-of name)))) (library-list)))))))

  (define apropos-list
    (case-lambda
      [(part) (apropos-list part (interaction-environment))]
      [(part scope) (call-with-values (lambda () (matches 'apropos-list part scope)) append)]))

  (define (show-names title names)
    (unless (null? names)
      (display title)
      (display ":\n  ")
      (write (car names))
      (for-each (lambda (name) (display ", ") (write name)) (cdr names))
      (newline)))

  (define apropos
    (case-lambda
      [(part) (apropos part (interaction-environment))]
      [(part scope)
       (let-values ([(names libraries) (matches 'apropos part scope)])
         (show-names (if (eq? scope (interaction-environment)) "interaction environment" "supplied environment") names)
         (for-each (lambda (entry) (show-names (car entry) (cdr entry))) libraries))])))
