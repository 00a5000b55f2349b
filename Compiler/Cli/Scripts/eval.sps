;;; The program behind `sickle eval`: evaluates the forms in its arguments, and writes the values of the last.
(import (scheme base) (scheme eval) (scheme process-context) (scheme read) (scheme repl) (scheme write))

(define (read-forms text)
  (let ([port (open-input-string text)])
    (let next ([forms '()])
      (let ([form (read port)])
        (if (eof-object? form) (reverse forms) (next (cons form forms)))))))

(define (show value)
  (unless (eq? value (if #f #f))
    (write value)
    (newline)))

(let next ([forms (apply append (map read-forms (cdr (command-line))))] [results '()])
  (if (null? forms)
      (for-each show results)
      (next (cdr forms) (call-with-values (lambda () (eval (car forms) (interaction-environment))) list))))
