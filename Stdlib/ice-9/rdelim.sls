#!r6rs
;;; Guile's delimited reading. See docs/libraries/gauche-and-guile.md.
(library (ice-9 rdelim)
  (export read-line read-delimited write-line)
  (import (rnrs) (sickle internal arguments))

  (define (textual-input-port? object) (and (input-port? object) (textual-port? object)))
  (define (textual-output-port? object) (and (output-port? object) (textual-port? object)))
  (define (handling? object) (memq object '(trim concat peek split)))

  (define (read-until who delimiters port handling)
    (define (finish backwards delimiter)
      (let ([text (if (and (null? backwards) (eof-object? delimiter)) delimiter (list->string (reverse backwards)))])
        (if (eq? handling 'split) (cons text delimiter) text)))
    (check-argument who textual-input-port? port "a textual input port")
    (check-argument who handling? handling "trim, concat, peek or split")
    (let gather ([backwards '()])
      (let ([char (lookahead-char port)])
        (cond [(eof-object? char) (finish backwards (get-char port))]
              [(not (memv char delimiters)) (gather (cons (get-char port) backwards))]
              [(eq? handling 'peek) (finish backwards char)]
              [(eq? handling 'concat) (finish (cons (get-char port) backwards) char)]
              [else (finish backwards (get-char port))]))))

  (define-with-defaults (read-delimited delimiters) ([port (current-input-port)] [handling 'trim])
    (check-argument 'read-delimited string? delimiters "a string")
    (read-until 'read-delimited (string->list delimiters) port handling))

  (define-with-defaults (read-line) ([port (current-input-port)] [handling 'trim])
    (if (and (eq? handling 'trim) (textual-input-port? port))
        (get-line port)
        (read-until 'read-line '(#\newline) port handling)))

  (define-with-defaults (write-line object) ([port (current-output-port)])
    (check-argument 'write-line textual-output-port? port "a textual output port")
    (display object port)
    (newline port)))
