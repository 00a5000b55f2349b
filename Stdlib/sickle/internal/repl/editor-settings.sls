#!r6rs
;;; The line editor's parameters and key bindings.
(library (sickle internal repl editor-settings)
  (export ee-auto-indent ee-standard-indent ee-auto-paren-balance ee-flash-parens ee-paren-flash-delay ee-noisy
          ee-history-limit ee-common-identifiers bind-keys! editor-settings)
  (import (rnrs) (only (sickle internal control) make-parameter) (only (sickle internal chez system arguments) insist))

  (define (switch initial) (make-parameter initial (lambda (value) (and value #t))))

  (define (amount who initial)
    (make-parameter initial
      (lambda (value) (insist who (lambda (value) (and (fixnum? value) (>= value 0))) value "a nonnegative fixnum"))))

  (define ee-auto-indent (switch #t))
  (define ee-auto-paren-balance (switch #t))
  (define ee-flash-parens (switch #t))
  (define ee-noisy (switch #f))
  (define ee-standard-indent (amount 'ee-standard-indent 2))
  (define ee-paren-flash-delay (amount 'ee-paren-flash-delay 100))
  (define ee-history-limit (amount 'ee-history-limit 256))

  (define ee-common-identifiers
    (make-parameter
      '(append apply assoc call/cc define define-record-type define-syntax display filter fold-left for-each import
        lambda length let-values newline parameterize reverse string-append syntax-case syntax-rules unless vector-ref)
      (lambda (names)
        (insist 'ee-common-identifiers (lambda (names) (and (list? names) (for-all symbol? names))) names
                "a list of symbols"))))

  ;; Each is the characters that a terminal sends, then steps: a string to insert, or the name of a command.
  (define bindings '())

  (define (bind-keys! characters steps)
    (set! bindings (cons (cons characters steps) (remp (lambda (old) (string=? (car old) characters)) bindings))))

  ;; In the order that the tool's EditorSettings reads.
  (define (editor-settings)
    (vector (ee-auto-indent) (ee-standard-indent) (ee-auto-paren-balance) (ee-flash-parens) (ee-noisy)
            (ee-history-limit) (ee-common-identifiers) bindings)))
