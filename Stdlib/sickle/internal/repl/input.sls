#!r6rs
;;; The one place where a user is asked for input: through the line editor on a terminal, else on the console's ports.
(library (sickle internal repl input)
  (export prompt-for-form prompt-for-line finish-line! forget-input!)
  (import (rnrs)
          (only (sickle internal core) $editor-available? $edit-forms $edit-line $warm-up-for-prompt!
                $standard-textual-port char-ready? fresh-line set-port-bol!)
          (only (sickle internal chez ports current) console-input-port console-output-port)
          (only (sickle internal chez system environments) interaction-environment)
          (only (sickle internal repl editor-settings) editor-settings))

  ;; What is left of the editor's last entry, which may hold several forms.
  (define entry (open-string-input-port ""))

  ;; Whether the console's input stands just after a form.
  (define after-form? #f)

  (define (forget-input!) (set! entry (open-string-input-port "")))

  (define (editing?)
    (and (eq? (console-input-port) ($standard-textual-port 0))
         (eq? (console-output-port) ($standard-textual-port 1))
         ($editor-available?)))

  (define (edit read-text)
    (fresh-line (console-output-port))
    (flush-output-port (console-output-port))
    (read-text))

  (define (edit-form prompt)
    (let ([form (with-exception-handler
                  (lambda (failure) (forget-input!) (raise failure))
                  (lambda () (read entry)))])
      (if (eof-object? form)
          (let ([text (edit (lambda () ($edit-forms prompt (interaction-environment) (editor-settings))))])
            (cond [(eof-object? text) text]
                  [else (set! entry (open-string-input-port text)) (edit-form prompt)]))
          form)))

  (define (read-plainly prompt read)
    (let ([output (console-output-port)])
      (unless (char-ready? (console-input-port)) ($warm-up-for-prompt!))
      (put-string output prompt)
      (flush-output-port output)
      (let ([answer (read (console-input-port))])
        (when (and (eof-object? answer) (not (string=? prompt ""))) (newline output))
        answer)))

  ;; Passes over the blanks that end the line of a form, without waiting for input.
  (define (finish-line!)
    (let ([input (console-input-port)])
      (when (and after-form? (char-ready? input) (memv (lookahead-char input) '(#\space #\tab #\return #\newline)))
        (unless (eqv? (get-char input) #\newline) (finish-line!)))
      (set! after-form? #f)))

  ;; A datum, or the end-of-file object.
  (define (prompt-for-form prompt)
    (if (editing?)
        (edit-form prompt)
        (let ([form (read-plainly prompt read)])
          (set! after-form? (not (eof-object? form)))
          form)))

  ;; A line without its ending, or the end-of-file object.
  (define (prompt-for-line prompt)
    (cond [(editing?) (edit (lambda () ($edit-line prompt)))]
          [else
           (finish-line!)
           (let ([line (read-plainly prompt get-line)])
             (set-port-bol! (console-output-port) #t)
             line)])))
