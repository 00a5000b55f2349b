#!r6rs
;;; What the REPL adds to the report of an error, for a user at a terminal.
(library (sickle internal repl advice)
  (export advice-for)
  (import (rnrs) (only (sickle internal core) $top-level-suggestion)
          (only (sickle internal chez control exceptions) debugger-offer)
          (only (sickle internal chez system environments) interaction-environment))

  (define help
    "Enter a form to evaluate it. These are useful:
  (load \"file.scm\")   evaluates a file
  (import (srfi :1))  imports a library, or reloads one that was edited
  (apropos 'part)     lists the names that contain some text
  (pp f), (trace f)   show a procedure's source, or its calls
  (debug)             inspects the last error
  #@1                 is value 1
  (exit)              leaves
")

  (define (unbound-name payload)
    (and (undefined-violation? payload)
         (irritants-condition? payload)
         (let ([irritants (condition-irritants payload)])
           (and (pair? irritants) (symbol? (car irritants)) (car irritants)))))

  ;; Whole lines, or none.
  (define (advice-for payload)
    (let ([name (unbound-name payload)])
      (cond [(memq name '(help ?)) help]
            [(and name ($top-level-suggestion name (interaction-environment)))
             => (lambda (suggestion) (string-append suggestion "\n"))]
            [else (debugger-offer payload)]))))
