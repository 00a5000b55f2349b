#!r6rs
;;; What the SSH libraries share: the way into Sickle.Ssh.dll, their condition type, and their kinds of argument.
(library (sickle internal ssh base)
  (export define-entries &guile-ssh-error make-guile-ssh-error guile-ssh-error? install-error-kind! text? check-text
          option-name parse-options)
  (import (rnrs) (sickle clr) (sickle internal arguments) (only (sickle internal core) keyword? keyword->symbol))

  (define-condition-type &guile-ssh-error &error make-guile-ssh-error guile-ssh-error?)

  (define (entry name)
    (let ([procedure (clr-call Sickle.Ssh.SchemeEntries Find (symbol->string name))])
      (lambda (who . arguments) (procedure who (list->vector arguments)))))

  ;; Each NAME takes the name of the procedure to blame, and then the arguments that SchemeEntries.cs shows.
  (define-syntax define-entries
    (syntax-rules ()
      [(_ name ...) (begin (define name (entry 'name)) ...)]))

  (define (install-error-kind!)
    ((entry '$set-error-kind!) 'make-session (make-guile-ssh-error)))

  ;; The server would take a NUL for the end.
  (define (text? object)
    (and (string? object) (not (memv #\nul (string->list object)))))

  (define (check-text who object)
    (check-argument who text? object "a string without a NUL"))

  ;; The symbol for KEY, a keyword or a symbol, which must be one of NAMES.
  (define (option-name who key names)
    (let ([name (if (keyword? key) (keyword->symbol key) key)])
      (if (memq name names) name (assertion-violation who "unknown option" key))))

  ;; (#:port 2200 user "ann") gives ((port . 2200) (user . "ann")).
  (define (parse-options who arguments names)
    (cond [(null? arguments) '()]
          [(null? (cdr arguments)) (assertion-violation who "the option has no value" (car arguments))]
          [else (cons (cons (option-name who (car arguments) names) (cadr arguments))
                      (parse-options who (cddr arguments) names))])))
